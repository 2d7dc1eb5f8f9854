using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;

namespace Planwright.Evaluation.Measuring;

/// <summary>Sums a replay up by period, over its scenarios.</summary>
internal static class Projection
{
    public static PlanEvaluation Of(Replay replay, RunOptions options)
    {
        var tree = replay.Tree;
        var money = new Books(replay, options);
        var targets = TargetShares(replay);
        return new PlanEvaluation(
            money.Expected,
            ServiceLevel(replay),
            [.. tree.Scenarios.Select(scenario => scenario.Nodes.Sum(node => money.ByNode[node].Profit))],
            [.. replay.Plan.Starts.Select(starts => tree.Summarise(node => starts[node]))],
            Grid.Row(replay.Stock.Length, point => new ProjectedStock(
                tree.Summarise(node => Math.Max(0, replay.Stock[point][node])), Mean(node => replay.Outside[point][node]), targets[point])),
            Grid.Row(replay.Sold.Length, market => new ProjectedService(
                Mean(node => tree.Nodes[node].Demand[market]),
                Mean(node => replay.Sold[market][node]),
                Mean(node => replay.Lost(market, node)))),
            Grid.Row(replay.Load.Length, resource =>
                new ProjectedLoad(Mean(node => replay.Load[resource][node]), Mean(node => replay.Overtime(resource, node)))));

        double[] Mean(Func<int, double> quantity) => tree.Summarise(quantity).Expected;
    }

    public static double ServiceLevel(Replay replay)
    {
        var demand = replay.Tree.Summarise(node => replay.Tree.Nodes[node].Demand.Sum()).Expected.Sum();
        var markets = Enumerable.Range(0, replay.Sold.Length);
        var lost = replay.Tree.Summarise(node => markets.Sum(market => replay.Lost(market, node))).Expected.Sum();
        return demand > 0 ? 1 - lost / demand : 1;
    }

    /// <summary>
    /// A target over several points is shown shared among them as their expected stock is, so that the shares add up to it.
    /// </summary>
    private static double[]?[] TargetShares(Replay replay)
    {
        var shares = new double[]?[replay.Stock.Length];
        foreach (var (points, level) in replay.Plan.Targets.Select(priced => priced.Target))
        {
            var stock = points.Select(point => replay.Tree.Summarise(node => Math.Max(0, replay.Stock[point][node])).Expected).ToList();
            foreach (var (index, point) in points.Index())
            {
                shares[point] = Grid.Row(level.Length, period => (shares[point]?[period] ?? 0) + level[period]
                    * (stock.Sum(each => each[period]) is > 0 and var total ? stock[index][period] / total : 1.0 / points.Count));
            }
        }

        return shares;
    }
}
