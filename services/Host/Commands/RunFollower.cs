using System.Diagnostics;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Host.Commands;

/// <summary>
/// Shows a run's diagnostics and progress until it ends. If the user interrupts, it stops the run too.
/// </summary>
internal sealed class RunFollower(IPlanner planner, Terminal terminal)
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan BetweenLoggedLines = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan TimeToCancel = TimeSpan.FromSeconds(5);

    private readonly HashSet<string> said = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();

    // Quick runs show no progress at all.
    private TimeSpan nextProgress = 2 * Tick;

    public async Task<RunInfo> FollowAsync(RunInfo run, CancellationToken interrupted)
    {
        try
        {
            while (run.Status == RunStatus.Running)
            {
                run = await planner.FollowAsync(run.Id, run.Revision, Tick, interrupted);
                Show(run);
            }

            return run;
        }
        catch (OperationCanceledException) when (interrupted.IsCancellationRequested)
        {
            using var patience = new CancellationTokenSource(TimeToCancel);
            await planner.CancelAsync(run.Id, patience.Token);
            throw;
        }
        finally
        {
            terminal.EndProgress();
        }
    }

    private void Show(RunInfo run)
    {
        SayNew("note", run.Notes);
        SayNew("warning", run.Warnings);
        if (run.Stage is { } stage && clock.Elapsed >= nextProgress)
        {
            var loop = run.Iterations is [.., var last]
                ? $"iteration {last.Number + 1} (last moved {last.Movement.Percent()}), "
                : "";
            var detail = run.Progress is null ? "" : $": {run.Progress}";
            var seconds = $"{clock.Elapsed.TotalSeconds:0}".PadLeft(4);
            terminal.Progress($"{seconds} s  {loop}{stage.Replace('-', ' ')}{detail}");
            nextProgress = clock.Elapsed + (terminal.IsLive ? TimeSpan.Zero : BetweenLoggedLines);
        }
    }

    private void SayNew(string label, IEnumerable<string> diagnostics)
    {
        foreach (var remark in diagnostics)
        {
            if (said.Add(remark))
            {
                terminal.Say(label, remark);
            }
        }
    }
}
