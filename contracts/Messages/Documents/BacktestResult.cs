using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Documents;

internal sealed record BacktestResult(
    BacktestDesign Design,
    IReadOnlyList<Standing> Standings,
    IReadOnlyList<DocumentId<EpisodeLog>> Logs) : IDocument
{
    public static ServiceName Owner => ServiceName.Evaluation;

    public Race? Race { get; init; }

    public Recommendation? Recommendation { get; init; }
}

/// <summary>How one contender did.</summary>
internal sealed record Standing(Contender Contender, Kpis Overall, IReadOnlyList<Kpis> ByEpisode);
