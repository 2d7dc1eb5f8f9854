using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Schemas;

/// <summary>Changes to all of a dataset's dated tables at once, each by its own declaration.</summary>
internal static class DatedTables
{
    private static IEnumerable<IDatedRows> All => Schema.All.SelectMany(table => table.Dated);

    /// <summary>Without the tables that describe the present, which no earlier review knew.</summary>
    public static Dataset CutForBacktest(this Dataset dataset) =>
        All.Aggregate(dataset.WithWholePeriodsOnly(), (cut, rows) => rows.ForBacktest(cut));

    /// <summary>Without the rows that end with the closed period.</summary>
    public static Dataset CutAtClose(this Dataset dataset, Period closed) =>
        All.Aggregate(dataset, (cut, rows) => rows.AfterClose(cut, closed));

    /// <param name="factor">By market.</param>
    public static Dataset WithDemandTimes(this Dataset dataset, Func<int, double> factor) =>
        dataset.Changed(new DemandChange(market => market, factor));

    /// <param name="positions">Of each of the dataset's markets among <paramref name="markets"/>.</param>
    public static Dataset WithMarkets(this Dataset dataset, IReadOnlyList<Market> markets, IReadOnlyList<int> positions)
    {
        var moved = positions.Index().All(market => market.Index == market.Item)
            ? dataset
            : dataset.Changed(new DemandChange(market => positions[market], _ => 1));
        return moved with { Network = dataset.Network with { Markets = markets } };
    }

    /// <param name="batch">Holds only the batch's rows, on the same network.</param>
    public static Dataset FedWith(this Dataset stored, Dataset batch, FeedContext context) =>
        All.Aggregate(stored, (fed, rows) => rows.Fed(fed, batch, context));

    private static Dataset Changed(this Dataset dataset, DemandChange change) =>
        All.Aggregate(dataset, (changed, rows) => rows.Changed(changed, change));
}
