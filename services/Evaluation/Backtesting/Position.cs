using Planwright.Contracts.Supply;

namespace Planwright.Evaluation.Backtesting;

/// <summary>What a replay carries from one period to the next.</summary>
/// <param name="Stock">By stock point.</param>
internal sealed record Position(double[] Stock, IReadOnlyList<Receipt> OpenOrders)
{
    /// <summary>Opening stock and what arrives, by point.</summary>
    public double[] AvailableIn(Period period)
    {
        var arrivals = OpenOrders
            .Where(order => order.Period == period)
            .ToLookup(order => order.Point, order => order.Quantity);
        return [.. Stock.Select((stock, point) => stock + arrivals[point].Sum())];
    }

    public double ValueAt(double[] unitCosts) =>
        Stock.Zip(unitCosts, (stock, cost) => stock * cost).Sum()
        + OpenOrders.Sum(order => order.Quantity * unitCosts[order.Point]);
}

/// <summary>What is decided at a review, before the period's demand is served.</summary>
/// <param name="Starts">By operation; null for one that is left to follow demand.</param>
/// <param name="Sales">By market and point, if the plan already knew the orders and allocated stock to them.</param>
internal sealed record Commitment(double?[] Starts, IReadOnlyDictionary<(int Market, int Point), double>? Sales = null);
