using System.Text.Json.Serialization;
using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Messages;

/// <summary>
/// News for the Coordinator that nobody would ask for again if it were lost. So its sender repeats it until it is
/// acknowledged.
/// </summary>
internal interface IAnnouncement : IMessage;

[MessageKind("Acknowledged")]
internal sealed record Acknowledged([property: JsonPropertyName("message_id")] Guid MessageId) : IMessage;

[MessageKind("DatasetVersioned")]
internal sealed record DatasetVersioned([property: JsonPropertyName("version")] VersionStamp Version) : IAnnouncement
{
    [JsonPropertyName("batch")]
    public Guid? Batch { get; init; }

    [JsonPropertyName("brings_forecasts")]
    public bool BringsForecasts { get; init; }

    /// <summary>The period that the batch asks to have closed.</summary>
    [JsonPropertyName("closes")]
    public Period? Closes { get; init; }

    /// <summary>What came of the period whose close made this version.</summary>
    [JsonPropertyName("closed")]
    public PeriodFigures? Closed { get; init; }
}

/// <summary>For the event log and the audit trail.</summary>
[MessageKind("EventRaised")]
internal sealed record EventRaised([property: JsonPropertyName("event")] PlatformEvent Event) : IAnnouncement;

/// <summary>A newer review has made this one needless.</summary>
[MessageKind("RunSuperseded")]
internal sealed record RunSuperseded([property: JsonPropertyName("run")] RunId Run) : IMessage;
