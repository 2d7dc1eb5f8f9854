using Planwright.Contracts;
using Planwright.Contracts.Text;

namespace Planwright.Evaluation.Explaining;

internal enum CauseKind
{
    LateMaterial,
    LeadTime,
    Limit,
    NoSource,
    Cost,
    Capacity,
    LimitOrRisk,
}

/// <summary>One reason why a market is short.</summary>
/// <param name="Lost">The demand that it accounts for.</param>
internal sealed record ShortageCause(CauseKind Kind, string Market, string Text, double Lost)
{
    /// <summary>The same for those of a market's causes that cannot be told apart.</summary>
    public int Part { get; init; }

    /// <summary>One market's causes in words, the largest first, each with its share if there are several.</summary>
    public static string Split(IReadOnlyList<ShortageCause> causes)
    {
        var all = causes.Sum(cause => cause.Lost);
        var parts = causes
            .GroupBy(
                cause => cause.Part,
                (_, part) =>
                    (Lost: part.Sum(cause => cause.Lost), Text: part.Select(cause => cause.Text).Listed(most: 3))
            )
            .OrderByDescending(part => part.Lost.AsRank())
            .ToList();
        return parts is [var only]
            ? only.Text
            : string.Join("; ", parts.Select(part => $"{Share(part.Lost / all)} because {part.Text}"));
    }

    /// <summary>
    /// The kind of cause that accounts for most lost demand, with its largest case; null if none is lost.
    /// </summary>
    public static string? Main(IReadOnlyList<ShortageCause> causes)
    {
        if (causes.GroupBy(cause => cause.Kind).MaxBy(kind => kind.Sum(cause => cause.Lost).AsRank()) is not { } main)
        {
            return null;
        }

        var share = main.Sum(cause => cause.Lost) / causes.Sum(cause => cause.Lost);
        var cases = main.GroupBy(cause => cause.Text).ToList();
        var largest = cases.MaxBy(same => same.Sum(cause => cause.Lost).AsRank())!;
        var markets = largest.OrderByDescending(cause => cause.Lost.AsRank()).Select(cause => cause.Market).Distinct();
        return $"The main cause, with {share.Percent()} of the shortage, is {Title(main.Key)}. "
            + $"{(cases.Count > 1 ? "The largest case is" : "This is so")} for {markets.Listed(most: 2)}: "
            + $"{largest.Key}.";
    }

    private static string Share(double share) =>
        share switch
        {
            < 0.01 => "under 1%",
            > 0.99 => "over 99%",
            _ => Math.Round(share, 2).Percent(),
        };

    private static string Title(CauseKind kind) =>
        kind switch
        {
            CauseKind.LateMaterial => "a material behind its lead time",
            CauseKind.LeadTime => "demand within the lead time",
            CauseKind.Limit => "a limit on what can be made or kept",
            CauseKind.Capacity => "a lack of capacity",
            CauseKind.LimitOrRisk =>
                "a limit or the cost of covering every scenario, which only solving again tells apart",
            CauseKind.NoSource => "a material that nothing supplies",
            _ => "that serving the demand does not pay",
        };
}
