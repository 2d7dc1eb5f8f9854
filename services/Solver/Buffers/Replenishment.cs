using Planwright.Contracts;
using Planwright.Contracts.Supply;
using Planwright.Solver.Model;

namespace Planwright.Solver.Buffers;

/// <summary>How a later plan would refill each stock point: by its cheapest operation, and how soon.</summary>
internal sealed class Replenishment
{
    private readonly PlanningProblem problem;
    private readonly bool ordersKnown;
    private readonly HashSet<int> materials;
    private readonly int?[] sources;

    public Replenishment(PlanningProblem problem, bool ordersKnown)
    {
        this.problem = problem;
        this.ordersKnown = ordersKnown;
        materials = problem.Network.MaterialOperations();
        Costs = CheapestCosts.Of(problem.Network, problem.Tree.Start);
        sources = Grid.Row(problem.Network.Points.Count, CheapestSource);
    }

    /// <summary>Of a unit, by point.</summary>
    public double[] Costs { get; }

    /// <summary>Null if nothing can be started for the point.</summary>
    public Operation? SourceOf(int point) => sources[point] is { } source ? problem.Network.Operations[source] : null;

    /// <summary>The periods from a review to the first arrival that it can still change.</summary>
    public int Delay(int point)
    {
        if (sources[point] is not { } index)
        {
            return problem.Tree.Periods;
        }

        var source = problem.Network.Operations[index];
        var frozen = materials.Contains(index) ? problem.Options.FreezeMaterials : problem.Options.FreezeProduction;
        return Math.Min(problem.Tree.Periods, source.LeadPeriods + (source.ToOrder ? 0 : frozen));
    }

    /// <summary>Whether a review knows the demand of its own period.</summary>
    public bool SeesDemand(int point) => ordersKnown || SourceOf(point) is { ToOrder: true };

    /// <summary>Whether the point is filled after demand is seen, and so needs no buffer of its own.</summary>
    public bool FollowsDemand(int point) => SeesDemand(point) && Delay(point) == 0;

    /// <summary>What one unit that arrives at the point takes from others.</summary>
    public IEnumerable<(int Point, double Units)> InputsOf(int point)
    {
        if (SourceOf(point) is not { } source)
        {
            return [];
        }

        var first = source.ValidFrom > problem.Tree.Start ? source.ValidFrom.Value : problem.Tree.Start;
        return source.InputsIn(first).Select(input => (input.Point, input.Quantity / source.Yield));
    }

    /// <summary>What is on hand or on its way already, by the period in which it can be sold.</summary>
    public double[] Pipeline(IReadOnlyList<int> points)
    {
        var pipeline = new double[problem.Tree.Periods];
        foreach (var point in points)
        {
            pipeline[0] += problem.Network.Points[point].OnHand;
            for (var period = 0; period < pipeline.Length; period++)
            {
                pipeline[period] +=
                    problem.Schedule.Receipts[point][period]
                    + problem.Graph.Sources[point].Sum(source => FixedArrival(source, period));
            }
        }

        return pipeline;
    }

    private double FixedArrival(int index, int period)
    {
        var operation = problem.Network.Operations[index];
        var start = period - operation.LeadPeriods;
        return start < 0
            ? 0
            : operation.Yield * (problem.Schedule.Firm[index][start] ?? problem.Frozen.Starts[index][start] ?? 0);
    }

    /// <summary>Goods that are shipped back are no source, or the chain of sources would have no end.</summary>
    private int? CheapestSource(int point) =>
        problem
            .Graph.Sources[point]
            .Where(source => !problem.Graph.Returns.Contains(source))
            .Select(source => (Index: source, Operation: problem.Network.Operations[source]))
            .Where(source => !(source.Operation.ValidTo < problem.Tree.Start) && source.Operation.MaxQuantity != 0)
            .OrderBy(source => source.Operation.ValidFrom >= problem.Tree.Start + problem.Tree.Periods)
            .ThenBy(source => CostBy(source.Operation).AsRank())
            .ThenBy(source => source.Operation.LeadPeriods)
            .Select(source => (int?)source.Index)
            .FirstOrDefault();

    private double CostBy(Operation operation) =>
        (operation.UnitCost + operation.Inputs.Sum(input => input.Quantity * Costs[input.Point])) / operation.Yield;
}
