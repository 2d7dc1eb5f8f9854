using System.Text.Json.Serialization;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Api;

/// <summary>Something that happened. One that names who did it is part of the audit trail.</summary>
/// <param name="Type">One of <see cref="EventTypes"/>. More may come, so pass over those that you do not know.</param>
/// <param name="Text">The same in a sentence.</param>
public sealed record PlatformEvent(string Type, string? Dataset, string Text)
{
    /// <summary>Rises by one with each event of the platform. Resume from the last one that you handled.</summary>
    [JsonPropertyOrder(-1)]
    public long Position { get; init; }

    public DateTimeOffset At { get; init; }

    public string? By { get; init; }

    public int? Version { get; init; }

    public Period? Period { get; init; }

    public Guid? Run { get; init; }

    public Guid? Batch { get; init; }

    public Guid? Release { get; init; }

    public RunStatus? Status { get; init; }

    public string? Stage { get; init; }
}

public static class EventTypes
{
    public const string DatasetVersioned = "dataset.versioned";
    public const string DatasetRemoved = "dataset.removed";
    public const string BatchRejected = "batch.rejected";
    public const string RunStarted = "run.started";
    public const string RunProgressed = "run.progressed";
    public const string RunEnded = "run.ended";
    public const string PolicyChanged = "policy.changed";
    public const string ReviewFailed = "review.failed";
    public const string PlanProposed = "plan.proposed";
    public const string PlanPublished = "plan.published";
    public const string CloseRequested = "close.requested";
    public const string PeriodClosed = "period.closed";
    public const string OrderReleased = "order.released";
    public const string OrderWithdrawn = "order.withdrawn";
    public const string LetterDied = "letter.died";

    /// <summary>An admin changed keys, webhooks or dead letters, or purged old data.</summary>
    public const string AdminActed = "admin.acted";

    internal static IReadOnlyList<string> All { get; } =
    [
        DatasetVersioned,
        DatasetRemoved,
        BatchRejected,
        RunStarted,
        RunProgressed,
        RunEnded,
        PolicyChanged,
        ReviewFailed,
        PlanProposed,
        PlanPublished,
        CloseRequested,
        PeriodClosed,
        OrderReleased,
        OrderWithdrawn,
        LetterDied,
        AdminActed,
    ];
}
