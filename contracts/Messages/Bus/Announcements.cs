using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Messages;

/// <summary>
/// News for the Coordinator that nobody would ask for again if it were lost. So its sender repeats it until it is acknowledged.
/// </summary>
internal interface IAnnouncement : IMessage;

internal sealed record Acknowledged(Guid MessageId) : IMessage;

internal sealed record DatasetVersioned(VersionStamp Version) : IAnnouncement
{
    public Guid? Batch { get; init; }

    public bool BringsForecasts { get; init; }

    /// <summary>The period that the batch asks to have closed.</summary>
    public Period? Closes { get; init; }

    /// <summary>What came of the period whose close made this version.</summary>
    public PeriodFigures? Closed { get; init; }
}

/// <summary>For the event log and the audit trail.</summary>
internal sealed record EventRaised(PlatformEvent Event) : IAnnouncement;

/// <summary>A newer review has made this one needless.</summary>
internal sealed record RunSuperseded(RunId Run) : IMessage;
