using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;

namespace Planwright.Evaluation.Measuring;

/// <summary>Sums a projection up by period, over its scenarios.</summary>
internal static class ExpectedFigures
{
    public static PlanEvaluation Of(PlanProjection projection, RunOptions options)
    {
        var tree = projection.Tree;
        var money = new PlanAccounts(projection, options);
        var targets = Targets(projection);
        var demand = Demand(projection);
        var markets = Enumerable.Range(0, demand.Length);
        var means = projection.Means;
        return new PlanEvaluation(
            money.Expected,
            ServiceLevel(projection),
            [.. tree.Scenarios.Select(scenario => scenario.Nodes.Sum(node => money.ByNode[node].Profit))],
            [.. projection.Plan.Starts.Select(starts => tree.Summarise(node => starts[node]))],
            Grid.Row(projection.Stock.Length, point => new ProjectedStock(
                tree.Summarise(node => Math.Max(0, projection.Stock[point][node])),
                means.Outside(point),
                targets[point]
            )),
            Grid.Row(projection.Sold.Length, market => new ProjectedService(
                demand[market],
                Mean(node => projection.Sold[market][node]),
                Mean(node => projection.Lost[market][node])
            )
            {
                Backlog = means.Backlog(market),
            }),
            Grid.Row(projection.Load.Length, resource => new ProjectedLoad(
                Mean(node => projection.Load[resource][node]),
                Mean(node => projection.Overtime[resource][node])
            ))
        )
        {
            OnTimeServiceLevel = markets.Any(market => means.Backlog(market).Length > 0)
                ? markets.Sum(market => means.OnTime(market).Sum()) / demand.Sum(market => market.Sum())
                : null,
            Movements = Grid.Row(projection.Stock.Length, means.Movements),
            Orders = Grid.Row(projection.Dataset.Orders.Count, means.Order),
        };

        double[] Mean(Func<int, double> quantity) => tree.Summarise(quantity).Expected;
    }

    public static double ServiceLevel(PlanProjection projection)
    {
        var demand = Demand(projection).Sum(market => market.Sum());
        var markets = Enumerable.Range(0, projection.Sold.Length);
        var lost = projection
            .Tree.Summarise(node => markets.Sum(market => projection.Lost[market][node]))
            .Expected.Sum();
        return demand > 0 ? 1 - lost / demand : 1;
    }

    /// <summary>By market and period, with what is ordered or waits already.</summary>
    private static double[][] Demand(PlanProjection projection)
    {
        var tree = projection.Tree;
        var demand = Grid.Row(projection.Sold.Length, market =>
            tree.Summarise(node => tree.Nodes[node].Demand[market]).Expected
        );
        foreach (var backorder in projection.Dataset.Backlog)
        {
            demand[backorder.Market][0] += backorder.Quantity;
        }

        foreach (var order in projection.Dataset.Orders.Where(order => order.Period < tree.Start + tree.Periods))
        {
            demand[order.Market][Math.Max(0, order.Period - tree.Start)] += order.Owed;
        }

        return demand;
    }

    /// <summary>
    /// By point and period. The same stock serves a target and a buffer, so the greater of them shows.
    /// </summary>
    private static double[]?[] Targets(PlanProjection projection)
    {
        var targets = TargetShares(projection, projection.Plan.Targets.Select(priced => priced.Target));
        foreach (var kind in projection.Plan.Buffers.GroupBy(buffer => buffer.Reason == BufferReason.Material))
        {
            var buffers = TargetShares(projection, kind.Select(buffer => new StockTarget(buffer.Points, buffer.Level)));
            targets =
            [
                .. targets.Zip(buffers, (target, buffer) =>
                    target?.Zip(buffer ?? target, Math.Max).ToArray() ?? buffer
                ),
            ];
        }

        return targets;
    }

    /// <summary>
    /// A target over several points is shown shared among them as their expected stock is, so that the shares add up to
    /// it.
    /// </summary>
    private static double[]?[] TargetShares(PlanProjection projection, IEnumerable<StockTarget> targets)
    {
        var shares = new double[]?[projection.Stock.Length];
        foreach (var (points, level) in targets)
        {
            var stock = points
                .Select(point => projection.Tree.Summarise(node => Math.Max(0, projection.Stock[point][node])).Expected)
                .ToList();
            foreach (var (index, point) in points.Index())
            {
                shares[point] = Grid.Row(level.Length, period =>
                    (shares[point]?[period] ?? 0)
                    + level[period]
                        * (
                            stock.Sum(each => each[period]) is > 0 and var total
                                ? stock[index][period] / total
                                : 1.0 / points.Count
                        )
                );
            }
        }

        return shares;
    }
}
