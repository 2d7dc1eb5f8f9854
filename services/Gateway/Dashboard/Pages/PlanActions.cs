using System.Globalization;
using Microsoft.AspNetCore.Http;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Options;
using Planwright.Contracts.Text;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Http;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Pages;

/// <summary>What a planner's buttons do.</summary>
internal static class PlanActions
{
    public static Html StartButton(
        DatasetContext space,
        RunCommand command,
        string label,
        string options = "",
        bool primary = false
    )
    {
        var fields = Html.Of($"{Forms.Hidden("command", command.Spelt())}{Forms.Hidden("options", options)}");
        return Html.If(space.MayPlan, Forms.Button(space.Link("runs"), label, primary: primary, fields: fields));
    }

    public static async Task<IResult> StartAsync(string name, DashboardRequest visit)
    {
        var form = await visit.FormAsync();
        var request = new RunRequest(
            name,
            RequestValues.OneOf<RunCommand>("command", form["command"]) ?? RunCommand.Plan,
            Options: form.Options()
        );
        var run = await visit.Runs.StartAsync(request, visit.Cancellation);
        return ActionOutcome.Done($"{Ui.NameOf(run)} has started.").At(visit.BackToLatest());
    }

    public static async Task<IResult> ReviewAsync(string name, DashboardRequest visit)
    {
        var run = await visit.Cycles.ReviewAsync(name, visit.Cancellation);
        return ActionOutcome.Done($"A review of version {run.Version} has started.").At(visit.BackToLatest());
    }

    public static async Task<IResult> FirmAsync(string name, DashboardRequest visit)
    {
        var form = await visit.FormAsync();
        var quantity =
            form["then"] == "free"
                ? default(double?)
                : form.Number("quantity") ?? throw PlanwrightException.BadInput("Give a quantity.");
        await visit.Datasets.FirmAsync(
            name,
            [new(form.Period(), form.Exact("operation"), quantity)],
            visit.Cancellation
        );
        var what =
            $"{form.Exact("operation")} in {form.Period()} is "
            + (quantity is { } firm ? $"firm at {firm.Readable()}." : "free again.");
        var replans = form["then"] == "review";
        if (replans)
        {
            await visit.Cycles.ReviewAsync(name, visit.Cancellation);
        }

        return ActionOutcome
            .Done($"{what} {(replans ? "A review has started." : "The next plan takes that in.")}")
            .At(visit.BackToLatest());
    }

    public static async Task<IResult> ApproveAsync(string name, DashboardRequest visit)
    {
        var run = (await visit.FormAsync()).Run();
        var cycle = await visit.Cycles.ApproveAsync(name, run, visit.Cancellation);
        return ActionOutcome.Done(
            $"{PlanStanding.NameOf(run)} is in force, approved by {cycle.Published?.ApprovedBy}."
        );
    }

    public static async Task<IResult> CloseAsync(string name, DashboardRequest visit) =>
        await visit.BackAfterAsync(
            visit.Cycles.CloseAsync(name, (await visit.FormAsync()).Period(), visit.Cancellation)
        );

    /// <summary>Makes a study's policy or point the standing policy, and reviews with it.</summary>
    public static async Task<IResult> AdoptAsync(string name, DashboardRequest visit)
    {
        var form = await visit.FormAsync();
        var chosen = await OptionsOfAsync(visit, form.Run(), form["choice"] is null ? null : form.Exact("choice"))
            ?? throw PlanwrightException.NotFound("The study has no such policy or point.");
        var forPlans = chosen.Where(option => OptionCatalogue.Plan.Any(known => known.Name == option.Key));
        var policy = (await visit.Cycles.FindAsync(name, visit.Cancellation)).Policy with { Options = new(forPlans) };
        await visit.Cycles.SetPolicyAsync(name, policy, visit.Cancellation);
        await visit.Cycles.ReviewAsync(name, visit.Cancellation);
        return Links.GoTo(Links.Dataset(name));
    }

    private static async Task<IReadOnlyDictionary<string, string>?> OptionsOfAsync(
        DashboardRequest visit,
        Guid study,
        string? choice
    )
    {
        if ((await visit.Runs.FindAsync(study, visit.Cancellation)).Backtest is not null)
        {
            var outcome = await visit.Runs.ReadBacktestAsync(study, visit.Cancellation);
            return choice is null
                ? outcome.Result.Recommendation?.Options
                : outcome
                    .Policies.Select(standing => standing.Contender.Policy)
                    .FirstOrDefault(policy => policy.Name == choice)
                    ?.Options;
        }

        var frontier = await visit.Runs.ReadPlanAsync(study, visit.Cancellation);
        return
            int.TryParse(choice, CultureInfo.InvariantCulture, out var index)
            && frontier.Points.ElementAtOrDefault(index) is { } point
            ? Policies.Merge([.. frontier.Run.Options, new("risk-limit", $"{point.Limit ?? point.Risk:R}")])
            : null;
    }
}
