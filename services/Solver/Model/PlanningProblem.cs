using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Solver.Model;

/// <summary>Everything that a model is built from. A search varies it with <c>with</c>, and builds again.</summary>
internal sealed record PlanningProblem(
    Network Network,
    FlowGraph Graph,
    Schedule Schedule,
    FrozenPeriods Frozen,
    ScenarioTree Tree,
    RunOptions Options
)
{
    public IReadOnlyList<Family> Families { get; init; } = [];

    /// <summary>
    /// The scenario in which each of some rules of <see cref="Parts.MinimalReserves"/> is kept. The other rules are
    /// left out.
    /// </summary>
    public IReadOnlyList<(int Rule, int Scenario)> Anchors { get; init; } = [];

    /// <summary>Whether binaries choose an anchor for every rule.</summary>
    public bool SearchesAnchors { get; init; }

    public IReadOnlyList<PricedTarget> Targets { get; init; } = [];

    public IReadOnlyList<StockValue> StockValues { get; init; } = [];

    /// <summary>First-stage starts that another plan chose, by node.</summary>
    public IReadOnlyList<(int Operation, double[] Quantity)> Held { get; init; } = [];

    /// <summary>What it costs to move a held start by a unit; null if it may not move.</summary>
    public double? MoveCost { get; init; }

    /// <summary>About how far scenarios' profits lie from their mean.</summary>
    public double TypicalDeviation { get; init; } = 1;

    /// <summary>Flows to stay near, among plans that earn the same.</summary>
    public IReadOnlyList<Flow> Flows { get; init; } = [];

    /// <summary>By market and period, if demand is taken to be normal around the tree's.</summary>
    public double[][]? DemandSpread { get; init; }

    /// <summary>Shared by every variation of the problem.</summary>
    public TangentPoints Tangents { get; } = new();

    /// <summary>Sales that the plan must at least make, by market and node.</summary>
    public double[][]? SalesFloor { get; init; }

    /// <summary>
    /// Starts, by operation and node, whose whole-number choices stand: where to set up and, with whole units, how much
    /// to start. What is left is a continuous program.
    /// </summary>
    public double[][]? Settled { get; init; }

    /// <summary>
    /// Whether each limit must act through its own rows alone, so that lifting those really lifts it.
    /// </summary>
    public bool LimitsAreSeparable { get; init; }

    /// <summary>
    /// Shadow prices take a solve of their own, which a plan that nobody reads them from can do without.
    /// </summary>
    public bool PricesCapacity { get; init; } = true;

    public static PlanningProblem Of(
        Dataset dataset,
        UncertaintyModel uncertainty,
        RunOptions options,
        Targets? targets = null,
        FamilySet? families = null
    )
    {
        dataset = options.AppliedTo(dataset);
        var network = dataset.Network;
        var tree = uncertainty.Tree;
        var schedule = new Schedule(dataset, tree.Periods);
        var frozen = new FrozenPeriods(dataset, options, schedule, tree.Periods);
        var problem = new PlanningProblem(network, new FlowGraph(network), schedule, frozen, tree, options);
        problem.RefuseSharedStock();
        problem.RefuseUncertainMembers(families?.Families ?? []);
        return problem with
        {
            Targets = new TargetPricing(problem).Price(targets?.Levels ?? GivenTargets(network, tree.Periods, options)),
            Families = families?.Families ?? [],
            Flows = targets?.Flows ?? [],
            DemandSpread = options.ExpectedShortage ? uncertainty.SpreadByMarket(network) : null,
        };
    }

    private static IEnumerable<StockTarget> GivenTargets(Network network, int periods, RunOptions options) =>
        from point in network.Points.Index()
        where options.SafetyStock == SafetyStockRule.Given && point.Item.SafetyStock is not null
        select new StockTarget([point.Index], [.. Enumerable.Repeat(point.Item.SafetyStock ?? 0, periods)]);

    private void RefuseSharedStock()
    {
        if (
            Options.ExpectedShortage
            && Graph.Markets.FirstOrDefault(markets => markets.Count(Tree.HasDemand) > 1) is { } shared
        )
        {
            throw PlanwrightException.BadInput(
                $"--expected-shortage cannot share the stock of {Network.NameOf(Network.Points[shared.Key])} "
                    + $"between demand with a site "
                    + "and demand without one. Give all of its demand a site, or use --method stochastic."
            );
        }
    }

    private void RefuseUncertainMembers(IEnumerable<Family> families)
    {
        var members = families.SelectMany(family => family.OperationsIn(Network));
        if (members.Intersect(Tree.Shortfalls.Select(each => each.Operation)).ToList() is [var both, ..])
        {
            throw PlanwrightException.BadInput(
                $"--families cannot reserve capacity for {Network.Operations[both].Name.Quoted()}, "
                    + $"whose output is uncertain. "
                    + "Add --shortfalls none, or leave out --families."
            );
        }
    }
}
