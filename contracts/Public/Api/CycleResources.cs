using System.Text.Json.Serialization;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Api;

/// <summary>How and when a dataset is planned, unasked.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ReviewPolicy
{
    /// <summary>They override the dataset's settings.</summary>
    public OptionDictionary Options { get; init; } = [];

    /// <summary>When to review, in the five fields of cron: <c>0 6 * * MON</c>.</summary>
    public string? Schedule { get; init; }

    /// <summary>The schedule's, such as <c>Europe/Berlin</c>.</summary>
    public string TimeZone { get; init; } = "UTC";

    /// <summary>Review when a period has closed.</summary>
    public bool OnClose { get; init; } = true;

    /// <summary>Review when a feed brings forecasts.</summary>
    public bool OnForecast { get; init; }

    /// <summary>How long the feed must be quiet first, so that a burst gives one run.</summary>
    public double DebounceSeconds { get; init; } = 30;

    /// <summary>Publish each review's plan without waiting for a planner.</summary>
    public bool AutoApprove { get; init; }
}

/// <summary>Where a dataset's review cycle stands.</summary>
/// <param name="Revision">Rises with every change; pass it as <c>after</c> to wait for the next.</param>
public sealed record CycleInfo(string Dataset, int Revision, int Version, Period CurrentPeriod, ReviewPolicy Policy)
{
    /// <summary>
    /// Rises each time that the policy is set. Pass it as <c>based_on</c>, so as to undo nobody's change.
    /// </summary>
    public int PolicyRevision { get; init; }

    /// <summary>The policy before its last change.</summary>
    public ReviewPolicy? PreviousPolicy { get; init; }

    /// <summary>The newest plan of any review.</summary>
    public PlanInfo? Latest { get; init; }

    /// <summary>The newest plan that has been approved.</summary>
    public PlanInfo? Published { get; init; }

    /// <summary>The run of the review under way.</summary>
    public Guid? Reviewing { get; init; }

    /// <summary>The run of the close under way.</summary>
    public Guid? Closing { get; init; }

    /// <summary>
    /// The last period whose close has been asked for and is not done. A close waits for an approved plan.
    /// </summary>
    public Period? CloseThrough { get; init; }

    public DateTimeOffset? NextReviewAt { get; init; }

    /// <summary>The next three times of the policy's schedule.</summary>
    public IReadOnlyList<DateTimeOffset> ScheduledReviews { get; init; } = [];

    /// <summary>Where the policy may not mean what its author meant.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Why the last review or close failed, until another starts.</summary>
    public Failure? Failure { get; init; }

    /// <summary>How a what-if was made. Absent for a copy of a copy, and if an earlier release made it.</summary>
    public WhatIfInfo? WhatIf { get; init; }
}

/// <param name="SourceVersion">The version that was copied.</param>
public sealed record WhatIfInfo(int SourceVersion, WhatIfRequest Request);

/// <summary>A cancelled review leaves its cycle with a failure too, so that nothing starts it again unasked.</summary>
internal static class CycleFailures
{
    public static Failure CancelledReview { get; } = new(FailureKind.NoResult, "The review was cancelled.", []);

    public static bool IsCancelledReview(this Failure failure) => failure.Cause == CancelledReview.Cause;
}

/// <param name="Period">The first period that it plans.</param>
public sealed record PlanInfo(Guid Run, int Version, Period Period, DateTimeOffset StartedAt)
{
    public string? ApprovedBy { get; init; }

    /// <summary>Absent also if an earlier release recorded the approval.</summary>
    public DateTimeOffset? ApprovedAt { get; init; }

    /// <summary>The run of the plan that was in force until this one was approved.</summary>
    public Guid? Replaces { get; init; }

    internal bool IsNewerThan(PlanInfo? other) =>
        other is null || (Version, StartedAt, Run).CompareTo((other.Version, other.StartedAt, other.Run)) > 0;
}

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ApprovalRequest([property: JsonRequired] Guid Run);

/// <param name="Period">Named, so that a repeated request closes nothing twice.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record CloseRequest([property: JsonRequired] Period Period);

/// <summary>What came of one period.</summary>
public sealed record PeriodFigures
{
    public required Period Period { get; init; }

    public double Profit { get; init; }

    public double Demand { get; init; }

    public double Sales { get; init; }

    /// <summary>The part of its own demand that was met; absent where no demand can wait.</summary>
    public double? OnTimeSales { get; init; }

    /// <summary>Demand and orders that wait at its close.</summary>
    public double Backlog { get; init; }

    /// <summary>Stock that expired, at its cheapest cost.</summary>
    public double WriteOffs { get; init; }

    /// <summary>Units at its close.</summary>
    public double Stock { get; init; }

    public double HoldingCost { get; init; }

    /// <summary>The part of the holding cost that is for materials.</summary>
    public double MaterialHoldingCost { get; init; }

    public double Forecast { get; init; }

    /// <summary>The sum over markets of the distance between forecast and demand.</summary>
    public double ForecastError { get; init; }

    /// <summary>Its plan against that of the period before; absent for the first.</summary>
    public double? PlanNervousness { get; init; }

    public double? MaterialNervousness { get; init; }

    public double ServiceLevel => Demand > 0 ? Math.Min(1, Sales / Demand) : 1;
}

/// <summary>What came of a dataset's closed periods, in the figures of a backtest.</summary>
public sealed record RealisedKpis(Kpis Total, IReadOnlyList<PeriodFigures> Periods)
{
    /// <summary>
    /// The results of periods that have since been opened again, or closed anew. They are in no total.
    /// </summary>
    public IReadOnlyList<ClosedPeriod> SetAside { get; init; } = [];
}
