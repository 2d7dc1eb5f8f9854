using Planwright.Common.Statistics;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Plant;
using Planwright.Contracts.Supply;

namespace Planwright.Evaluation.Measuring;

/// <summary>
/// What a plan for a single forecast would sell if demand were normal around it: each period loses its expected
/// shortage, and carries the rest of the stock on (Biazzi, table 7).
/// </summary>
internal static class NormalDemand
{
    /// <param name="spread">By market and period.</param>
    /// <returns>
    /// Null if selling so would leave a later start without its inputs, and where demand can wait or stock can expire,
    /// which the formula does not know.
    /// </returns>
    public static PlanProjection? Project(
        Dataset dataset,
        ScenarioTree tree,
        Plan plan,
        RunOptions options,
        double[][] spread
    )
    {
        var canWait = dataset.Orders.Count > 0 || dataset.Network.AllowsBackorders();
        if (canWait || Perishables.PointsOf(dataset).Count > 0)
        {
            return null;
        }

        var unsold = new PlanProjection(dataset, tree, plan with { Sales = [] }, options);
        var sales = plan.Sales.Select(sale => sale with { Quantity = new double[tree.Nodes.Count] }).ToList();
        var markets = sales.GroupBy(sale => sale.Market).ToList();
        var soldBefore = new double[dataset.Network.Points.Count];
        for (var period = 0; period < tree.Periods; period++)
        {
            if (
                soldBefore
                    .Index()
                    .Any(point =>
                        point.Item > unsold.Stock[point.Index][period] + 1e-6 * (1 + unsold.Stock[point.Index].Max())
                    )
            )
            {
                return null;
            }

            foreach (var market in markets)
            {
                var available = market
                    .Select(sale => Math.Max(0, unsold.Stock[sale.Point][period] - soldBefore[sale.Point]))
                    .ToList();
                var demand = tree.Nodes[period].Demand[market.Key];
                var total = available.Sum();
                var sold = demand - NormalLoss.Lost(total, demand, spread[market.Key][period]);
                foreach (var (sale, stock) in market.Zip(available))
                {
                    sale.Quantity[period] = total > 0 ? sold * stock / total : 0;
                    soldBefore[sale.Point] += sale.Quantity[period];
                }
            }
        }

        return new PlanProjection(dataset, tree, plan with { Sales = sales }, options);
    }
}
