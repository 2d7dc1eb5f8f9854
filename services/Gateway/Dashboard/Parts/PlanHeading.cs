using Planwright.Contracts.Api;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Parts;

/// <summary>
/// What the pages of a plan share: which plan it is, whether it is out of date, and what can be done with it.
/// </summary>
internal static class PlanHeading
{
    public static PageContent Around(
        DatasetContext space,
        PlanView? view,
        string title,
        Tab tab,
        params IEnumerable<Html> content
    )
    {
        if (view is null)
        {
            return new(title, tab, Ui.Text($"The current period is {space.Cycle.CurrentPeriod}."), NoPlan(space));
        }

        var standing = new PlanStanding(space, view);
        var lead = Html.Of($"{standing.Describe()} · {Keep(space, view.Run, "Link to this plan")}");
        return new(title, tab, lead, [standing.Notices(), .. content])
        {
            Actions = Actions(space, view.Run, standing),
            NamesItsPlan = true,
        };
    }

    public static Html Replan(DatasetContext space, string label, bool primary) =>
        Html.If(space.MayPlan, Forms.Button(space.Link("review"), label, primary: primary));

    /// <summary>Offers the address that keeps a run's result in view, and the way back from it.</summary>
    public static Html Keep(DatasetContext space, RunInfo run, string label)
    {
        var keep = Html.Of($"""<a href="{space.Here(run.Id)}" data-copy title="Copy its address">{label}</a>""");
        return space.NamedRun is null
            ? keep
            : Html.Of($"{keep} · {Ui.Link(space.Here(plan: null), "Follow the latest")}");
    }

    private static Html NoPlan(DatasetContext space) =>
        space.Cycle.Reviewing is null
            ? Ui.Empty(
                "No plan yet",
                "A review plans the latest data by this dataset's standing policy.",
                Replan(space, "Plan now", primary: true)
            )
            : Ui.Empty("The first plan is being made", "It appears here by itself.");

    private static Html Actions(DatasetContext space, RunInfo run, PlanStanding standing)
    {
        var isOutdated = standing.IsLatest && (standing.HasOlderData || standing.HasOlderPolicy);
        var changes = standing.Baseline is { } baseline
            ? Ui.LinkButton(Links.Comparison(baseline, run.Id), "What changed")
            : Html.None;
        var export = Html.Of(
            $"""<a class="button" href="{Links.File(run.Id, "results.xlsx")}" """
                + $"""download="{$"{run.Dataset}-plan.xlsx"}">Export</a>"""
        );
        var approve = Html.If(space.MayPlan && standing.AwaitsApproval, Approve(space, run, primary: !isOutdated));
        return Html.Of($"{changes}{export}{Replan(space, "Re-plan", primary: isOutdated)}{approve}");
    }

    private static Html Approve(DatasetContext space, RunInfo run, bool primary) =>
        Forms.Button(
            space.Link("approve"),
            "Approve",
            primary: primary,
            confirm: DatasetNames.IsCopy(space.Name)
                ? "This is a what-if. Its approval is still sent to every webhook for all datasets, "
                    + "and a program there may take it for a real plan. Approve it?"
                : "",
            fields: Forms.Hidden("run", run.Id)
        );
}
