using Planwright.Common.Statistics;
using Planwright.Contracts;
using Planwright.Contracts.Supply;

namespace Planwright.Solver.Model;

/// <summary>
/// The most that a best plan would start of each operation in each period. Setups need such a bound, and the tighter it
/// is the faster they solve. A lot is of use for what is still needed downstream, or to use up inputs that are there
/// anyway.
/// </summary>
internal sealed class StartUpperBounds
{
    private readonly PlanningProblem problem;
    private readonly Network network;

    /// <summary>By operation: all that it could start out of stock that arrives whether it is wanted or not.</summary>
    private readonly double[] fromSurplus;

    /// <summary>By operation and period: all that it could usefully start from then on.</summary>
    private readonly double[][] useful;

    public StartUpperBounds(PlanningProblem problem)
    {
        this.problem = problem;
        network = problem.Network;
        fromSurplus = new double[network.Operations.Count];
        useful = Grid.Of<double>(network.Operations.Count, problem.Tree.Periods);
        PushSurplusDownstream();
        PullNeedUpstream();
    }

    public double Of(int operation, int period) =>
        problem.LimitsAreSeparable
            ? useful[operation][period]
            : Math.Min(useful[operation][period], Allowed(operation, period));

    private double Allowed(int index, int period)
    {
        var operation = network.Operations[index];
        return operation
            .Loads.Where(load => load.PerUnit > 0)
            .Select(load => (problem.Schedule.MostLoad(load.Resource, period) - load.SetupTime) / load.PerUnit)
            .Append(operation.MaxQuantity ?? double.PositiveInfinity)
            .Min(most => Math.Max(0, most));
    }

    /// <summary>What may have to be started from a period on, needed or not.</summary>
    private double Forced(int operation, int from)
    {
        var tree = problem.Tree;
        var firm = problem
            .Schedule.Firm[operation]
            .Zip(problem.Frozen.Starts[operation], (firm, frozen) => firm ?? frozen)
            .Skip(from)
            .Sum(start => RoundedUp(Math.Max(start ?? 0, network.Operations[operation].MinQuantity)));
        var forShortfalls = tree.ShortfallsOf(operation) is { } drawn
            ? 2 * (tree.Periods - from) * drawn.Quantity.Max(Math.Abs)
            : 0;
        var held = problem
            .Held.Where(start => start.Operation == operation)
            .Sum(start => tree.Summarise(node => start.Quantity[node]).High.Skip(from).Sum());
        return firm + forShortfalls + held;
    }

    private double RoundedUp(double quantity) => problem.Options.WholeUnits ? Math.Ceiling(quantity) : quantity;

    private void PushSurplusDownstream()
    {
        var surplus = new double[network.Points.Count];
        foreach (var point in problem.Graph.SuppliersFirst)
        {
            surplus[point] = network.Points[point].OnHand + problem.Schedule.Receipts[point].Sum();
            foreach (var source in problem.Graph.Sources[point])
            {
                fromSurplus[source] = network
                    .Operations[source]
                    .Inputs.Select(input => surplus[input.Point] / input.Quantity)
                    .DefaultIfEmpty()
                    .Max();
                surplus[point] += fromSurplus[source] + Forced(source, 0);
            }
        }
    }

    private void PullNeedUpstream()
    {
        var tree = problem.Tree;
        var graph = problem.Graph;
        var targets = problem
            .Targets.SelectMany(priced => priced.Target.Points, (priced, point) => (point, priced.Target.Level))
            .ToLookup(target => target.point, target => target.Level);
        foreach (var point in graph.SuppliersFirst.Reverse())
        {
            var peakDemand = tree.Summarise(node =>
                graph.Markets[point].Sum(market => tree.Nodes[node].Demand[market])
            ).High;
            var need = Grid.Row(tree.Periods, from =>
                peakDemand.Skip(from).Sum()
                + graph
                    .Markets[point]
                    .Sum(market => NormalLoss.FarTail * (problem.DemandSpread?[market].Skip(from).Max() ?? 0))
                + problem.StockValues.Where(value => value.Point == point).Sum(value => value.Breaks[^1])
                + targets[point].Sum(level => level.Skip(from).Max())
                + graph.Uses[point].Sum(use => use.Quantity * useful[use.Operation][from])
            );
            foreach (var source in graph.Sources[point])
            {
                var lead = network.Operations[source].LeadPeriods;
                useful[source] = Grid.Row(tree.Periods, from =>
                    RoundedUp(need.ElementAtOrDefault(from + lead) + fromSurplus[source] + Forced(source, from))
                );
            }
        }
    }
}
