using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Ingestion.Reading.Tables;

namespace Planwright.Ingestion.Reading;

/// <summary>Puts a batch's rows into a dataset. A row takes the place of those with its key, or adds to them.</summary>
/// <param name="now">
/// The edition of a forecast that gives none. As one that was always known, it would leak into backtests.
/// </param>
internal sealed class FeedMerge(Dataset stored, DemandTables demand, SupplyTables supply, FeedMode mode, Period now)
{
    private readonly bool adds = mode == FeedMode.Add;

    // Demand for something that had none makes a new market, which moves those after it.
    private readonly int[] moved = [.. stored.Network.Markets.Select(demand.PositionOf)];

    public Dataset Merged()
    {
        var totals = DemandTotals();
        var merged = stored with
        {
            Network = stored.Network with { Markets = demand.Markets },
            Forecasts = Forecasts(),
            DemandHistory = DemandTables.NetOfReturns(totals),
            ExcessReturns = totals.FindAll(total => total.Quantity < 0),
            Scenarios =
            [
                .. stored.Scenarios.Select(scenario => scenario with { Demand = [.. scenario.Demand.Select(Moved)] }),
            ],
            ProductionHistory = Merge(
                stored.ProductionHistory,
                supply.ProductionHistory,
                row => (row.Operation, row.Period),
                adds
            ),
            Receipts = Merge(stored.Receipts, supply.Receipts, row => (row.Point, row.Period), adds),
            StockCounts = Merge(
                stored.StockCounts,
                supply.StockCounts,
                row => (row.Point, row.Period),
                keepsStored: false
            ),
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
    private List<T> Upsert<T, TKey>(IEnumerable<T> old, IEnumerable<T> fed, Func<T, TKey> key, Func<T, T, T> sum)
        where TKey : notnull
    {
        var rows = new OrderedDictionary<TKey, T>();
        foreach (var (row, isFed) in old.Select(row => (row, false)).Concat(fed.Select(row => (row, true))))
        {
            rows[key(row)] = (adds || !isFed) && rows.TryGetValue(key(row), out var earlier) ? sum(earlier, row) : row;
        }

        return [.. rows.Values];
    }

    private List<Forecast> Forecasts()
    {
        var old = stored.Forecasts.Select(row =>
            moved[row.Market] == row.Market ? row : row with { Market = moved[row.Market] }
        );
        var fed = demand.Forecasts.Select(row => row.MadeIn is null ? row with { MadeIn = now } : row);
        return Upsert(
            adds ? old.Concat(CarriedInto(fed, old)) : old,
            fed,
            row => (row.Market, row.Period, row.MadeIn),
            DemandTables.Sum
        );
    }

    /// <summary>A line that opens an edition adds to the forecast that was in force.</summary>
    private static IEnumerable<Forecast> CarriedInto(IEnumerable<Forecast> fed, IEnumerable<Forecast> old)
    {
        var editions = old.ToLookup(row => (row.Market, row.Period));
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

    private List<Demand> DemandTotals() =>
        Upsert(
            stored.DemandHistory.Concat(stored.ExcessReturns).Select(Moved),
            demand.Totals,
            row => (row.Market, row.Period),
            (earlier, row) => row with { Quantity = earlier.Quantity + row.Quantity }
        );

    private Demand Moved(Demand row) => moved[row.Market] == row.Market ? row : row with { Market = moved[row.Market] };
}
