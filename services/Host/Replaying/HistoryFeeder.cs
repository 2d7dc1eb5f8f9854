using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;

namespace Planwright.Host.Replaying;

/// <summary>
/// Plays the part of a company's ERP: it sets a dataset up, and then reports and closes one period after another.
/// </summary>
internal sealed class HistoryFeeder(
    IPlanner planner,
    string dataset,
    ReplayHistory history,
    CancellationToken cancellation
)
{
    private static readonly TimeSpan Wait = TimeSpan.FromSeconds(30);

    public async Task<RealisedKpis> RunAsync(ReviewPolicy policy, TimeSpan pause, Action<PeriodFigures> report)
    {
        RequireNone(
            (await planner.UploadAsync(dataset, history.AtTheStart(), cancellation)).Faults,
            $"before {history.Replayed.First}"
        );
        await planner.SetPolicyAsync(dataset, policy, cancellation);
        await planner.ReviewAsync(dataset, cancellation);
        await PlannedAsync(history.Replayed.First);
        foreach (var period in history.Replayed.Periods())
        {
            await Task.Delay(pause, cancellation);
            var batch = await planner.FeedAsync(
                dataset,
                history.AtTheCloseOf(period),
                new BatchOptions { Closes = period },
                cancellation
            );
            RequireNone(batch.Faults, $"of {period}");
            await PlannedAsync(period + 1);
            report((await planner.GetKpisAsync(dataset, cancellation)).Periods[^1]);
        }

        return await planner.GetKpisAsync(dataset, cancellation);
    }

    private static void RequireNone(IReadOnlyList<Finding> faults, string when)
    {
        if (faults.Count > 0)
        {
            throw PlanwrightException.BadInput(
                $"The history {when} was refused.",
                [.. faults.Select(fault => $"{fault}")]
            );
        }
    }

    private async Task PlannedAsync(Period period)
    {
        var cycle = await planner.FollowCycleAsync(dataset, 0, TimeSpan.Zero, cancellation);
        while (cycle.Published?.Period != period)
        {
            cycle = cycle.Failure is { } failure
                ? throw new PlanwrightException(
                    failure with
                    {
                        Cause = $"The replay stopped in {cycle.CurrentPeriod}. {failure.Cause}",
                    }
                )
                : await planner.FollowCycleAsync(dataset, cycle.Revision, Wait, cancellation);
        }
    }
}
