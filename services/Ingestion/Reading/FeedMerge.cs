using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Ingestion.Reading.Tables;

namespace Planwright.Ingestion.Reading;

/// <summary>Puts a batch's rows into a dataset. A row takes the place of those with its key, or adds to them.</summary>
internal sealed class FeedMerge(Dataset stored, DemandTables demand, SupplyTables supply, FeedMode mode)
{
    private readonly bool adds = mode == FeedMode.Add;

    // Demand for something that had none makes a new market, which moves those after it.
    private readonly int[] moved = [.. stored.Network.Markets.Select(demand.PositionOf)];

    public Dataset Merged()
    {
        var merged = stored with
        {
            Network = stored.Network with { Markets = demand.Markets },
            Forecasts = Forecasts(),
            DemandHistory = History(),
            Scenarios = [.. stored.Scenarios.Select(scenario => scenario with { Demand = [.. scenario.Demand.Select(Moved)] })],
            ProductionHistory = Merge(stored.ProductionHistory, supply.ProductionHistory, row => (row.Operation, row.Period), adds),
            Receipts = Merge(stored.Receipts, supply.Receipts, row => (row.Point, row.Period), adds),
            StockCounts = Merge(stored.StockCounts, supply.StockCounts, row => (row.Point, row.Period), keepsStored: false),
            Firm = Merge(stored.Firm, supply.Firm, row => (row.Operation, row.Period), keepsStored: false),
            Calendar = Merge(stored.Calendar, supply.Calendar, row => (row.Resource, row.Period), keepsStored: false),
        };
        return merged.WithCountsTaken();
    }

    private static List<T> Merge<T, TKey>(IEnumerable<T> old, IReadOnlyList<T> fed, Func<T, TKey> key, bool keepsStored)
    {
        var replaced = keepsStored ? [] : fed.Select(key).ToHashSet();
        return [.. old.Where(row => !replaced.Contains(key(row))), .. fed];
    }

    /// <summary>For the tables that have one row for each key.</summary>
    private List<T> Upsert<T, TKey>(IEnumerable<T> old, IEnumerable<T> fed, Func<T, TKey> key, Func<T, T, T> sum) where TKey : notnull
    {
        var rows = new OrderedDictionary<TKey, T>();
        foreach (var (row, isFed) in old.Select(row => (row, false)).Concat(fed.Select(row => (row, true))))
        {
            rows[key(row)] = (adds || !isFed) && rows.TryGetValue(key(row), out var earlier) ? sum(earlier, row) : row;
        }

        return [.. rows.Values];
    }

    /// <summary>A forecast with no edition is the current period's. As one that was always known, it would leak into backtests.</summary>
    private List<Forecast> Forecasts() => Upsert(
        stored.Forecasts.Select(row => moved[row.Market] == row.Market ? row : row with { Market = moved[row.Market] }),
        demand.Forecasts.Select(row => row.MadeIn is null ? row with { MadeIn = stored.Settings.CurrentPeriod } : row),
        row => (row.Market, row.Period, row.MadeIn),
        DemandTables.Sum);

    private List<Demand> History() => DemandTables.NetOfReturns(Upsert(
        stored.DemandHistory.Select(Moved),
        demand.Totals,
        row => (row.Market, row.Period),
        (earlier, row) => row with { Quantity = earlier.Quantity + row.Quantity }));

    private Demand Moved(Demand row) => moved[row.Market] == row.Market ? row : row with { Market = moved[row.Market] };
}
