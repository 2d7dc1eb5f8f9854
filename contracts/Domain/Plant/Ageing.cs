using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Plant;

/// <summary>
/// Follows perishable stock through one period by its age. The first to expire goes first, but a shipment passes over
/// what would expire on the way.
/// </summary>
internal sealed class Ageing(PlantRules rules, PlantState state)
{
    private readonly Period now = state.Period;
    private readonly Dictionary<int, AgedStock> stock = state.Ages.ToDictionary(
        point => point.Key,
        point => new AgedStock(point.Value)
    );

    /// <summary>By stock point: what had to be taken although it was too old.</summary>
    public Dictionary<int, double> TooOld { get; } = [];

    public Dictionary<int, IReadOnlyList<StockLot>> Ages() =>
        stock.ToDictionary(point => point.Key, point => point.Value.Lots);

    public void Receive(Receipt receipt) =>
        stock
            .GetValueOrDefault(receipt.Point)
            ?.Add(new(receipt.Quantity, receipt.Expires ?? rules.Network.ExpiryOf(receipt.Point, now)));

    /// <param name="leaving">All that leaves a point, shipments included.</param>
    /// <returns>The shipments that arrive later.</returns>
    public List<Receipt> Issue(double[] starts, Func<int, double> leaving)
    {
        var perishables = rules.Perishables;
        foreach (var receipt in perishables.Immediate.SelectMany(shipment => Ship(shipment, starts[shipment.Index])))
        {
            Receive(receipt);
        }

        var shipped = perishables.Shipments.Values.ToLookup(
            each => each.Origin.Point,
            each => each.Origin.Quantity * starts[each.Index]
        );
        foreach (var point in stock.Keys)
        {
            Take(point, leaving(point) - shipped[point].Sum(), goodIn: now);
        }

        return [.. perishables.Timed.SelectMany(shipment => Ship(shipment, starts[shipment.Index]))];
    }

    /// <summary>Ends the period. What is scrapped is the oldest of what has not expired.</summary>
    /// <returns>What expires, by stock point.</returns>
    public double[] WriteOff(double[] scrapped)
    {
        var expired = new double[scrapped.Length];
        foreach (var (point, ages) in stock)
        {
            expired[point] = ages.WriteOff(now);
            ages.Take(scrapped[point]);
        }

        return expired;
    }

    private List<Receipt> Ship(Shipment shipment, double started)
    {
        var arrival = now + shipment.Operation.LeadPeriods;
        return Take(shipment.Origin.Point, shipment.Origin.Quantity * started, goodIn: arrival)
            .ConvertAll(lot => new Receipt(shipment.Operation.Output, arrival, shipment.Share * lot.Quantity)
            {
                Expires = lot.Expires,
            });
    }

    /// <returns>Lots of the whole quantity. What the books do not have at all counts as new.</returns>
    private List<StockLot> Take(int point, double quantity, Period goodIn)
    {
        var taken = stock[point].Take(quantity, goodIn);
        var stale = stock[point].Take(Missing());
        TooOld[point] = TooOld.GetValueOrDefault(point) + stale.Sum(lot => lot.Quantity);
        taken.AddRange(stale);
        if (Missing() is > 0 and var missing)
        {
            taken.Add(new StockLot(missing, rules.Network.ExpiryOf(point, now)));
        }

        return taken;

        double Missing() => Tolerances.Excess(quantity, taken.Sum(lot => lot.Quantity));
    }
}
