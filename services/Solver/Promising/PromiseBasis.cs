using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Solver.Model;

namespace Planwright.Solver.Promising;

/// <summary>The plan that a promise is made on top of.</summary>
internal sealed record PromiseBasis(
    Dataset Dataset,
    UncertaintyModel Uncertainty,
    Plan Plan,
    PlanEvaluation Evaluation,
    RunOptions Options
)
{
    public FamilySet? Families { get; init; }

    /// <summary>
    /// The plan's problem with the enquiry as an optional order, which consumes no forecast. Orders go before the
    /// forecast in every scenario, so one path of mean demand tells as well as all of them what can be delivered.
    /// </summary>
    public PlanningProblem ProblemWith(Enquiry enquiry)
    {
        var options = Options.WithoutStudies() with { ExpectedShortage = false };
        var problem = PlanningProblem.Of(
            Dataset,
            Uncertainty with
            {
                Tree = MeanPath(),
            },
            options,
            new Targets([]),
            Families
        );
        var market = problem
            .Network.Markets.ToList()
            .FindIndex(each => (each.Item, each.Site) == (enquiry.Market.Item, enquiry.Market.Site));

        // With the first priority of all, it leaves the ranks of the other orders as they are.
        var order = new CustomerOrder(
            market < 0 ? problem.Network.Markets.Count : market,
            problem.Tree.Start,
            enquiry.Quantity
        )
        {
            LateCost = 0,
            Priority = double.MinValue,
        };
        return (market < 0 ? WithMarket(problem, enquiry.Market) : problem) with
        {
            Orders = [.. problem.Orders, order],
            OptionalQueue = order.Queue,
            DemandRisk = problem.DemandRisk.YieldingToOrders(),
            Targets = Plan.Targets,
            StockValues = Plan.StockValues,
        };
    }

    /// <summary>By queue of orders and period: what the plan leaves waiting.</summary>
    public Dictionary<OrderQueue, double[]> Waiting() =>
        Evaluation
            .Orders.GroupBy(order => Dataset.Orders[order.Order].Queue)
            .ToDictionary(
                queue => queue.Key,
                queue =>
                    Grid.Row(Uncertainty.Tree.Periods, period =>
                        queue.Sum(order => order.Waiting.ElementAtOrDefault(period))
                    )
            );

    private static PlanningProblem WithMarket(PlanningProblem problem, Market market)
    {
        var network = problem.Network with { Markets = [.. problem.Network.Markets, market] };
        return problem with
        {
            Network = network,
            Graph = new FlowGraph(network),
            Tree = problem.Tree with
            {
                Nodes = [.. problem.Tree.Nodes.Select(node => node with { Demand = [.. node.Demand, 0] })],
            },
            Opening = problem.Opening with { Backlog = [.. problem.Opening.Backlog, 0] },
        };
    }

    /// <summary>Operations are taken to deliver what they start.</summary>
    public ScenarioTree MeanPath()
    {
        var tree = Uncertainty.Tree;
        if (tree.Scenarios.Count == 1)
        {
            return tree with { Shortfalls = [] };
        }

        var demand = Grid.Row(Dataset.Network.Markets.Count, market =>
            tree.Summarise(node => tree.Nodes[node].Demand[market]).Expected
        );
        return ScenarioTree.Fan(tree.Start, tree.Periods, [new DemandPath("mean", 1, demand)]);
    }
}
