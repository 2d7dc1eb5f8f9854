using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Evaluation.Explaining;

/// <summary>What every kind of explanation works from.</summary>
internal sealed class PlanFacts
{
    public const double Negligible = 1e-6;

    public PlanFacts(Dataset dataset, ScenarioTree tree, Plan plan, PlanEvaluation evaluation, RunOptions options)
    {
        Dataset = dataset;
        Tree = tree.NetOfOrders(dataset);
        Plan = plan;
        Evaluation = evaluation;
        Options = options;
        Graph = new FlowGraph(Network);
        Schedule = new Schedule(dataset, tree.Periods);
        Limits = new Bottlenecks(
            Network,
            Schedule,
            new FrozenPeriods(dataset, options, Schedule, tree.Periods),
            tree,
            plan,
            evaluation
        );
        UnitCosts = CheapestCosts.Of(Network, tree.Start);
    }

    public Dataset Dataset { get; }

    public Network Network => Dataset.Network;

    public ScenarioTree Tree { get; }

    public Plan Plan { get; }

    public PlanEvaluation Evaluation { get; }

    public RunOptions Options { get; }

    public FlowGraph Graph { get; }

    public Schedule Schedule { get; }

    public Bottlenecks Limits { get; }

    /// <summary>By stock point.</summary>
    public double[] UnitCosts { get; }

    /// <summary>Whether a shortage is about what an adaptive plan expects even with its buffers in full.</summary>
    public bool IsAccepted(int market, int period, double shortage)
    {
        const double Leeway = 1.5;
        var demand = Evaluation.Service[market].Demand[period];
        return Plan.AcceptedShortages.TryGetValue(market, out var accepted)
            && shortage
                <= Math.Min(
                    Leeway * accepted[period] + 0.005 * demand,
                    (1 - Network.StatedServiceLevel(market) + Negligible) * demand ?? double.MaxValue
                );
    }

    public List<int> Periods(Func<int, bool> which) => [.. Enumerable.Range(0, Tree.Periods).Where(which)];

    public List<int> OperationsBehind(IEnumerable<int> points) =>
        [.. EarliestArrivals.OperationsBehind(Network, Graph, points).Order()];
}
