using System.Text.Json.Serialization;

namespace Planwright.Contracts.Documents;

[Kind("BacktestResult")]
internal sealed record BacktestResult(
    [property: JsonPropertyName("design")] BacktestDesign Design,
    [property: JsonPropertyName("standings")] IReadOnlyList<PolicyResult> Standings,
    [property: JsonPropertyName("logs")] IReadOnlyList<DocumentId<EpisodeLog>> Logs
) : IDocument
{
    public static ServiceName Owner => ServiceName.Evaluation;

    [JsonPropertyName("race")]
    public PolicySelection? Selection { get; init; }

    [JsonPropertyName("recommendation")]
    public Recommendation? Recommendation { get; init; }
}

/// <summary>How one contender did.</summary>
internal sealed record PolicyResult(
    [property: JsonPropertyName("contender")] BacktestPolicy Contender,
    [property: JsonPropertyName("overall")] Kpis Overall,
    [property: JsonPropertyName("by_episode")] IReadOnlyList<Kpis> ByEpisode
);
