using System.Text.Json.Serialization;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Requests;

/// <param name="PlannedOn">The version that the run planned.</param>
/// <param name="IsSuperseded">Whether a review has made a newer plan.</param>
[Kind("ReleaseOrders")]
internal sealed record ReleaseOrders(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("request")] ReleaseRequest Request,
    [property: JsonPropertyName("planned_on")] int PlannedOn,
    [property: JsonPropertyName("superseded")] bool IsSuperseded,
    [property: JsonPropertyName("act")] UserAction Action
) : IIngestionRequest<ReleaseInfo>;

/// <param name="Orders">All that still stand, if null.</param>
[Kind("WithdrawOrders")]
internal sealed record WithdrawOrders(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("release")] Guid Release,
    [property: JsonPropertyName("orders")] IReadOnlyList<string>? Orders,
    [property: JsonPropertyName("act")] UserAction Action
) : IIngestionRequest<ReleaseInfo>;

[Kind("FindRelease")]
internal sealed record FindRelease(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("release")] Guid Release
) : IIngestionRequest<ReleaseInfo>;

/// <summary>Newest first.</summary>
[Kind("ListReleases")]
internal sealed record ListReleases(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("limit")] int Limit,
    [property: JsonPropertyName("offset")] int Offset
) : IIngestionRequest<IReadOnlyList<ReleaseInfo>>;

/// <summary>What has been released since the version that a plan was made on, from it or from another.</summary>
[Kind("FindPlanReleases")]
internal sealed record FindPlanReleases(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("run")] Guid Run,
    [property: JsonPropertyName("planned_on")] int PlannedOn
) : IIngestionRequest<PlanReleases>;

/// <param name="Versions">How many versions the plan's own releases and their withdrawals have made.</param>
internal sealed record PlanReleases(
    [property: JsonPropertyName("releases")] IReadOnlyList<ReleaseInfo> Releases,
    [property: JsonPropertyName("versions")] int Versions
)
{
    /// <summary>Whether anything but the plan's own releases has changed the dataset.</summary>
    public bool IsOutdated(int plannedOn, int latest) => latest - plannedOn > Versions;

    /// <summary>The orders that stand, by the proposal that they came from.</summary>
    public ILookup<(string Operation, Period Period), ReleasedLine> ByProposal() =>
        Releases
            .SelectMany(release => release.Lines)
            .Where(line => line.Status is not (OrderStatuses.Withdrawn or OrderStatuses.Missing))
            .ToLookup(line => (line.Operation, line.ProposedFor));
}
