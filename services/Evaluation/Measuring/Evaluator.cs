using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Evaluation.Measuring;

internal static class Evaluator
{
    /// <exception cref="RunFailedException">The plan breaks a rule of the dataset, or does not earn what the solver says.</exception>
    public static PlanEvaluation Evaluate(Dataset dataset, ScenarioTree tree, Plan plan, RunOptions options)
    {
        var replay = new Replay(options.AppliedTo(dataset), tree, plan);
        var money = new Books(replay);
        var breaches = new PlanAudit(replay, options).Breaches(money.Expected).Take(20).ToList();
        if (breaches.Count > 0)
        {
            throw new RunFailedException(FailureKind.ServiceFailed, "The solver's plan failed its check against the dataset, and was not published.", breaches);
        }

        var service = Grid.Row(replay.Sold.Length, market => new ProjectedService(
            Expected(node => tree.Nodes[node].Demand[market]), Expected(node => replay.Sold[market][node]), Expected(node => replay.Lost(market, node))));
        var demand = service.Sum(market => market.Demand.Sum());
        var targets = TargetShares(replay);
        return new PlanEvaluation(
            money.Expected,
            demand > 0 ? 1 - service.Sum(market => market.Lost.Sum()) / demand : 1,
            [.. tree.Scenarios.Select(scenario => scenario.Nodes.Sum(node => money.ByNode[node].Profit))],
            [.. plan.Starts.Select(starts => tree.Summarise(node => starts[node]))],
            Grid.Row(replay.Stock.Length, point =>
                new ProjectedStock(tree.Summarise(node => Math.Max(0, replay.Stock[point][node])), Expected(node => replay.Outside[point][node]), targets[point])),
            service,
            Grid.Row(replay.Load.Length, resource =>
                new ProjectedLoad(Expected(node => replay.Load[resource][node]), Expected(node => replay.Overtime(resource, node)))));

        double[] Expected(Func<int, double> quantity) => tree.Summarise(quantity).Expected;
    }

    /// <summary>A target over several points is shown shared among them as their expected stock is, so that the shares add up to it.</summary>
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
