using Microsoft.Extensions.Logging;
using Planwright.Common.Health;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Coordinator.Cycles;

namespace Planwright.Coordinator.Upkeep;

/// <summary>Finds the datasets that should have got a plan by themselves, and have not.</summary>
internal sealed class ReviewWatch(
    UnitOfWork unitOfWork,
    TimeProvider time,
    TroubleBoard board,
    ILogger<ReviewWatch> logger
) : TroubleWatch(board, logger)
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(30);

    public static TroubleInfo? Find(Cycle cycle, DateTimeOffset now)
    {
        // A planner who cancelled a review, or who plans by hand, knows how it ended.
        if (cycle.Failure is { Kind: not FailureKind.NoResult } failure && IsPlannedUnasked(cycle))
        {
            return Missed(
                $"The last review or close of {cycle.Dataset} failed. {failure.Cause}",
                "Mend the cause, and review again. Until then, the published plan stands."
            );
        }

        var scheduled = cycle.Due is { By: CycleLogic.BySchedule } due ? due.At : cycle.ScheduledAt;
        if (scheduled is not { } at || now - at < Grace)
        {
            return null;
        }

        return Missed(
            $"The review of {cycle.Dataset} that was scheduled for "
                + $"{at.UtcDateTime:yyyy-MM-dd HH:mm} UTC has not begun.",
            (cycle.Closing ?? cycle.Reviewing) is { } run
                ? $"It waits for run {run}. Cancel that, or schedule reviews further apart."
                : "Look for the cause in the Coordinator's log, and review by hand."
        );

        TroubleInfo Missed(string cause, string mend) =>
            new(TroubleKinds.ReviewMissed, cause, mend) { Dataset = cycle.Dataset };
    }

    protected override async Task<IReadOnlyList<TroubleInfo>> FindAsync(CancellationToken cancellation)
    {
        var cycles = await unitOfWork.ReadAsync(CycleRepository.AllAsync, cancellation);
        return [.. cycles.Select(cycle => Find(cycle, time.GetUtcNow())).OfType<TroubleInfo>()];
    }

    private static bool IsPlannedUnasked(Cycle cycle) =>
        cycle.Policy is { Schedule: not null } or { OnForecast: true } or { AutoApprove: true }
        || cycle.Close is not null
        || (cycle.Policy.OnClose && cycle.Latest?.Info.Period < cycle.Now);
}
