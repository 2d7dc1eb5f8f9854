using Planwright.Contracts;
using Planwright.Contracts.Supply;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Anytime;

/// <summary>
/// What must arrive at a stock point to serve its expected demand and its users, and to keep its target.
/// </summary>
internal sealed class NetRequirements(PlanningProblem problem)
{
    private readonly ILookup<int, double[]> targets = problem
        .Targets.Select(priced => (priced.Target.Points, priced.Target.Level))
        .Concat(problem.DemandRisk.Buffers().Select(buffer => (buffer.Points, buffer.Level)))
        .ToLookup(target => target.Points[0], target => target.Level);
    private readonly ILookup<(int Market, int Period), double> due = problem.Orders.ToLookup(
        order => (order.Market, Math.Max(0, order.Period - problem.Tree.Start)),
        order => order.Owed
    );

    /// <param name="starts">By operation and period, as far as they are planned.</param>
    /// <returns>By period, beyond what those starts bring.</returns>
    public double[] Of(int point, double[][] starts)
    {
        var network = problem.Network;
        var markets = problem.Graph.Markets[point].Where(market => network.Markets[market].Points[0] == point).ToList();
        var demand = problem.Tree.Summarise(node => markets.Sum(market => problem.Tree.Nodes[node].Demand[market]));
        var stock = network.Points[point].OnHand - markets.Sum(market => problem.Opening.Backlog[market]);
        var sources = problem
            .Graph.Sources[point]
            .Select(source => (Starts: starts[source], Operation: network.Operations[source]));
        var soonest = sources.Min(source => source.Operation.LeadPeriods);
        return Grid.Row(problem.Tree.Periods, period =>
        {
            stock += problem.Schedule.Receipts[point][period];
            stock += sources.Sum(source =>
                source.Operation.Yield * source.Starts.ElementAtOrDefault(period - source.Operation.LeadPeriods)
            );
            stock -= demand.Expected[period] + markets.Sum(market => due[(market, period)].Sum());
            stock -= problem
                .Graph.Uses[point]
                .Where(use => use.Line.IsValidIn(problem.Tree.Start + period))
                .Sum(use => use.Quantity * starts[use.Operation][period]);
            var need =
                period < soonest
                    ? 0
                    : Math.Max(0, targets[point].Select(level => level[period]).DefaultIfEmpty().Max() - stock);
            stock += need;
            return need;
        });
    }
}
