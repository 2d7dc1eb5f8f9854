using Planwright.Contracts.Api;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Parts;

/// <summary>What the pages of a plan share: which plan it is, and what can be done with it.</summary>
internal static class PlanHeading
{
    public static PageContent Around(
        DatasetContext space,
        PlanView? view,
        string title,
        Tab tab,
        params IEnumerable<Html> content
    ) =>
        view is null
            ? new PageContent(title, tab, Ui.Text($"The current period is {space.Cycle.CurrentPeriod}."), NoPlan(space))
            : new PageContent(title, tab, Lead(space, view), [Outdated(space, view.Run), .. content])
            {
                Actions = Actions(space, view.Run),
            };

    public static Html Replan(DatasetContext space, string label, bool primary) =>
        Html.If(space.MayPlan, Forms.Button(space.Link("review"), label, primary: primary));

    private static Html NoPlan(DatasetContext space) =>
        space.Cycle.Reviewing is null
            ? Ui.Empty(
                "No plan yet",
                "A review plans the latest data by this dataset's standing policy.",
                Replan(space, "Plan now", primary: true)
            )
            : Ui.Empty("The first plan is being made", "It appears here by itself.");

    private static Html Lead(DatasetContext space, PlanView view)
    {
        var run = view.Run;
        var cycle = space.Cycle;
        var standing =
            cycle.Published?.Run == run.Id ? Ui.Badge($"Approved by {cycle.Published.ApprovedBy}", "good")
            : cycle.Latest?.Run == run.Id && run.Period == cycle.CurrentPeriod ? Ui.Badge("Awaiting approval", "warn")
            : Ui.Badge(run.Period is null ? "One-off run" : "Earlier plan");
        return Html.Of(
            $"{standing} {view.Method} · {$"{view.Horizon}"} · version {run.Version} · {Ui.Time(run.StartedAt)}"
        );
    }

    private static Html Outdated(DatasetContext space, RunInfo run) =>
        space.LatestPlan != run.Id
            ? Ui.Notice(
                "plain",
                Ui.Text("This is not the latest plan."),
                Ui.Link(space.Link("plan"), "Open the latest")
            )
        : space.Cycle is { Reviewing: null, Closing: null } cycle && cycle.Version > run.Version
            ? Ui.Notice(
                "warn",
                Ui.Text(
                    $"The data has changed since this plan: it is now at version {cycle.Version}. "
                        + $"Re-plan to take that in."
                )
            )
        : Html.None;

    private static Html Actions(DatasetContext space, RunInfo run)
    {
        var cycle = space.Cycle;
        var before = space.Succeeded(RunCommand.Plan).FirstOrDefault(other => other.StartedAt < run.StartedAt);
        var canApprove =
            space.MayPlan
            && cycle.Latest?.Run == run.Id
            && cycle.Published?.Run != run.Id
            && run.Period == cycle.CurrentPeriod;
        var isStale = cycle.Version > run.Version;
        var approve = Forms.Button(
            space.Link("approve"),
            "Approve",
            "The plan is published.",
            !isStale,
            fields: Forms.Hidden("run", run.Id)
        );
        return Html.Of(
            $"""
            {(before is null ? Html.None : Ui.LinkButton(Links.Comparison(before.Id, run.Id), "What changed"))}
            <a class="button" href="{Links.File(
                run.Id,
                "results.xlsx"
            )}" download="{$"{run.Dataset}-plan.xlsx"}">Export</a>
            {Replan(space, "Re-plan", primary: isStale)}{Html.If(canApprove, approve)}
            """
        );
    }
}
