using System.Text.Json.Serialization;
using Planwright.Contracts.Api;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Requests;

// Each carries the latest version, so that the cycle knows of all that was accepted before, though word of it may still
// be on the bus.

/// <summary>Holds the reply, up to <paramref name="Wait"/>, until the cycle is past a revision.</summary>
[Kind("GetCycle")]
internal sealed record GetCycle(
    [property: JsonPropertyName("latest")] VersionStamp Latest,
    [property: JsonPropertyName("after_revision")] int AfterRevision,
    [property: JsonPropertyName("wait")] TimeSpan Wait
) : ICoordinatorRequest<CycleInfo>;

[Kind("SetPolicy")]
internal sealed record SetPolicy(
    [property: JsonPropertyName("latest")] VersionStamp Latest,
    [property: JsonPropertyName("policy")] ReviewPolicy Policy,
    [property: JsonPropertyName("act")] UserAction Action
) : ICoordinatorRequest<CycleInfo>
{
    /// <summary>The revision of the policy that must still stand.</summary>
    [JsonPropertyName("based_on")]
    public int? BasedOn { get; init; }
}

/// <summary>Checks a policy, and gives the cycle as it would be with it.</summary>
[Kind("PreviewPolicy")]
internal sealed record PreviewPolicy(
    [property: JsonPropertyName("latest")] VersionStamp Latest,
    [property: JsonPropertyName("policy")] ReviewPolicy Policy
) : ICoordinatorRequest<CycleInfo>;

/// <summary>The review's run takes the id of the act.</summary>
[Kind("StartReview")]
internal sealed record StartReview(
    [property: JsonPropertyName("latest")] VersionStamp Latest,
    [property: JsonPropertyName("act")] UserAction Action
) : ICoordinatorRequest<CycleInfo>;

[Kind("ApprovePlan")]
internal sealed record ApprovePlan(
    [property: JsonPropertyName("latest")] VersionStamp Latest,
    [property: JsonPropertyName("run")] RunId Run,
    [property: JsonPropertyName("act")] UserAction Action
) : ICoordinatorRequest<CycleInfo>;

/// <summary>If it can start at once, the close's run takes the id of the act.</summary>
[Kind("ClosePeriod")]
internal sealed record ClosePeriod(
    [property: JsonPropertyName("latest")] VersionStamp Latest,
    [property: JsonPropertyName("period")] Period Period,
    [property: JsonPropertyName("act")] UserAction Action
) : ICoordinatorRequest<CycleInfo>
{
    /// <summary>The version that must still be the latest.</summary>
    [JsonPropertyName("based_on")]
    public int? BasedOn { get; init; }

    /// <summary>The plan that must still be the approved one.</summary>
    [JsonPropertyName("plan")]
    public Guid? Plan { get; init; }
}

/// <summary>What a Gateway of an earlier release asks in place of <see cref="GetRealised"/>.</summary>
[Kind("ListPeriods")]
internal sealed record ListPeriods([property: JsonPropertyName("dataset")] string Dataset)
    : ICoordinatorRequest<IReadOnlyList<PeriodFigures>>;

[Kind("GetRealised")]
internal sealed record GetRealised([property: JsonPropertyName("latest")] VersionStamp Latest)
    : ICoordinatorRequest<RealisedKpis>;

/// <summary>Notes how a copy was made.</summary>
[Kind("RecordWhatIf")]
internal sealed record RecordWhatIf(
    [property: JsonPropertyName("latest")] VersionStamp Latest,
    [property: JsonPropertyName("what_if")] WhatIfInfo WhatIf,
    [property: JsonPropertyName("act")] UserAction Action
) : ICoordinatorRequest<CycleInfo>;
