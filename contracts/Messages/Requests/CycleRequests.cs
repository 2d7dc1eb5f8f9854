using Planwright.Contracts.Api;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Requests;

// Each carries the latest version, so that the cycle knows of all that was accepted before, though word of it may still be on the bus.

/// <summary>Holds the reply, up to <paramref name="Wait"/>, until the cycle is past a revision.</summary>
internal sealed record GetCycle(VersionStamp Latest, int AfterRevision, TimeSpan Wait) : ICoordinatorRequest<CycleInfo>;

internal sealed record SetPolicy(VersionStamp Latest, ReviewPolicy Policy, Act Act) : ICoordinatorRequest<CycleInfo>;

/// <summary>The review's run takes the id of the act.</summary>
internal sealed record StartReview(VersionStamp Latest, Act Act) : ICoordinatorRequest<CycleInfo>;

internal sealed record ApprovePlan(VersionStamp Latest, RunId Run, Act Act) : ICoordinatorRequest<CycleInfo>;

/// <summary>If it can start at once, the close's run takes the id of the act.</summary>
internal sealed record ClosePeriod(VersionStamp Latest, Period Period, Act Act) : ICoordinatorRequest<CycleInfo>;

internal sealed record ListPeriods(string Dataset) : ICoordinatorRequest<IReadOnlyList<PeriodFigures>>;
