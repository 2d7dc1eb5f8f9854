using System.Text.Json.Serialization;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Requests;

namespace Planwright.Common.Workflow;

/// <summary>The caller chooses the run's id, so that a repeated request starts nothing twice.</summary>
[Kind("StartRun")]
internal sealed record StartRun([property: JsonPropertyName("order")] RunSpecification Order)
    : ICoordinatorRequest<Run>;

/// <summary>Holds the reply, up to <paramref name="Wait"/>, until the run has ended or is past a revision.</summary>
[Kind("GetRun")]
internal sealed record GetRun(
    [property: JsonPropertyName("id")] RunId Id,
    [property: JsonPropertyName("after_revision")] int AfterRevision = 0,
    [property: JsonPropertyName("wait")] TimeSpan Wait = default
) : ICoordinatorRequest<Run>;

/// <summary>Newest first.</summary>
[Kind("ListRuns")]
internal sealed record ListRuns(
    [property: JsonPropertyName("scope")] DatasetScope Scope,
    [property: JsonPropertyName("command")] RunCommand? Command,
    [property: JsonPropertyName("limit")] int Limit,
    [property: JsonPropertyName("offset")] int Offset
) : ICoordinatorRequest<IReadOnlyList<RunInfo>>;

[Kind("CancelRun")]
internal sealed record CancelRun(
    [property: JsonPropertyName("id")] RunId Id,
    [property: JsonPropertyName("by")] string By
) : ICoordinatorRequest<Run>;
