using Planwright.Contracts.Rows;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Schemas;

/// <summary>How rows of forecasts add up, within an edition and across them.</summary>
internal static class ForecastEditions
{
    private static readonly RowIndex<Forecast> Index = new(row => HashCode.Combine(row.Market, row.Period));

    private static readonly FeedRule<Forecast> ByEdition = FeedRules.Totals(
        Index,
        (Forecast row) => (row.Market, row.Period, row.MadeIn),
        Sum
    );

    public static FeedRule<Forecast> Feed { get; } = new(AddsUp: true, Merge);

    /// <summary>The errors of the two are taken to be independent.</summary>
    public static Forecast Sum(Forecast one, Forecast other) =>
        one with
        {
            Quantity = one.Quantity + other.Quantity,
            StdDev = (one.StdDev ?? other.StdDev) is null ? null : double.Hypot(one.StdDev ?? 0, other.StdDev ?? 0),
        };

    private static IReadOnlyList<Forecast> Merge(
        IReadOnlyList<Forecast> stored,
        IReadOnlyList<Forecast> fed,
        FeedContext context
    )
    {
        // With no edition, a forecast would count as always known, and leak into backtests.
        List<Forecast> dated = [.. fed.Select(row => row.MadeIn is null ? row with { MadeIn = context.Now } : row)];
        var rows = stored.InBlocks();
        var carried = context.Adds ? CarriedInto(dated, rows.Near(Index, dated).Rows) : [];
        return ByEdition.Merge(rows.Plus(carried), dated, context);
    }

    /// <summary>A line that opens an edition adds to the forecast that was in force.</summary>
    private static IEnumerable<Forecast> CarriedInto(IEnumerable<Forecast> fed, IEnumerable<Forecast> stored)
    {
        var editions = stored.ToLookup(row => (row.Market, row.Period));
        var carried =
            from line in fed.DistinctBy(row => (row.Market, row.Period, row.MadeIn))
            let inForce = editions[(line.Market, line.Period)]
                .Where(row => !(row.MadeIn > line.MadeIn))
                .MaxBy(row => row.MadeIn)
            where inForce is not null && inForce.MadeIn != line.MadeIn
            select inForce with
            {
                MadeIn = line.MadeIn,
            };
        return carried;
    }
}
