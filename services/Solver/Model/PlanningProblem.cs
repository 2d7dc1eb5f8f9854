using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Solver.Model;

/// <summary>Everything that a model is built from. A search varies it with <c>with</c>, and builds again.</summary>
internal sealed record PlanningProblem(Network Network, FlowGraph Graph, Schedule Schedule, ScenarioTree Tree, RunOptions Options)
{
    public IReadOnlyList<PricedTarget> Targets { get; init; } = [];

    /// <summary>Sales that the plan must at least make, by market and node.</summary>
    public double[][]? SalesFloor { get; init; }

    /// <summary>
    /// Starts, by operation and node, whose whole-number choices stand: where to set up and, with whole units, how much to start.
    /// What is left is a continuous program.
    /// </summary>
    public double[][]? Settled { get; init; }

    /// <summary>Whether each limit must act through its own rows alone, so that lifting those really lifts it.</summary>
    public bool LimitsAreSeparable { get; init; }

    public static PlanningProblem Of(Dataset dataset, ScenarioTree tree, RunOptions options)
    {
        var network = options.AppliedTo(dataset).Network;
        var problem = new PlanningProblem(network, new FlowGraph(network), new Schedule(dataset, tree.Periods), tree, options);
        return problem with { Targets = new TargetPricing(problem).Price(GivenTargets(network, tree.Periods, options)) };
    }

    private static IEnumerable<StockTarget> GivenTargets(Network network, int periods, RunOptions options) =>
        from point in network.Points.Index()
        where options.SafetyStock == SafetyStockRule.Given && point.Item.SafetyStock is not null
        select new StockTarget([point.Index], [.. Enumerable.Repeat(point.Item.SafetyStock ?? 0, periods)]);
}
