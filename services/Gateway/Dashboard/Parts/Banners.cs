using Planwright.Contracts.Api;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Parts;

/// <summary>What every page of a dataset says first: the work under way, and what went wrong.</summary>
internal static class Banners
{
    private const int MostRunning = 3;

    public static Html Of(DatasetContext space)
    {
        var cycle = space.Cycle;
        var running = space
            .Runs.Where(run => run.Status == RunStatus.Running)
            .Take(MostRunning)
            .Select(run => Running(space, run));
        var failed = cycle.Failure is { } failure
            ? Ui.Notice("The last review or close did not finish.", failure)
            : Html.None;
        var waits = cycle is { CloseThrough: { } through, Closing: null, Reviewing: null }
            ? Ui.Notice(
                "warn",
                Ui.Text($"The close of {through} waits for an approved plan for {cycle.CurrentPeriod}.")
            )
            : Html.None;
        var original = DatasetNames.Original(space.Name);
        var copy = Ui.Notice(
            "plain",
            Html.Of($"This is a what-if. Nothing here changes {Ui.Link(Links.Dataset(original, "what-if"), original)}.")
        );
        return Html.Of(
            $"""<div aria-live="polite">{Html.If(original != space.Name, copy)}{running}{failed}{waits}</div>"""
        );
    }

    public static string Doing(RunInfo run) =>
        $"{run.Stage?.Replace('-', ' ')}{(run.Iterations.Count > 0 ? $", iteration {run.Iterations.Count + 1}" : "")}"
        + (run.Progress is { } detail ? $": {detail}" : "");

    private static Html Running(DatasetContext space, RunInfo run) =>
        Ui.Notice(
            "busy",
            Html.Of($"<b>{run.Command.Noun(run.Purpose)} under way</b> {Doing(run)}"),
            Html.Of(
                $"{Ui.Link(Links.Run(run.Id), "Details")}"
                    + $"{Html.If(space.MayPlan, Forms.Button($"{Links.Run(run.Id)}/cancel", "Cancel"))}"
            )
        );
}
