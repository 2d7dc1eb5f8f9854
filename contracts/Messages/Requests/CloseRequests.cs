using System.Text.Json.Serialization;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Requests;

/// <summary>Says what a close would book now, or why it would fail.</summary>
[Kind("PreviewClose")]
internal sealed record PreviewClose(
    [property: JsonPropertyName("latest")] VersionStamp Latest,
    [property: JsonPropertyName("period")] Period Period
) : ICoordinatorRequest<ClosePreview>;

/// <summary>Books a period as a close does, and keeps nothing.</summary>
[Kind("TryClose")]
internal sealed record TryClose(
    [property: JsonPropertyName("latest")] VersionStamp Latest,
    [property: JsonPropertyName("plan")] ReviewedPlan Plan,
    [property: JsonPropertyName("options")] RunOptions Options
) : IRequest<ClosePreview>
{
    ServiceName IRequest<ClosePreview>.To => ServiceName.Evaluation;
}
