using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Evaluation.Measuring;

/// <summary>
/// Carries out a plan's starts and sales in every scenario, and records what they lead to at each node.
/// </summary>
internal sealed class PlanProjection
{
    /// <summary>
    /// For each operation with a setup: what is known wherever it runs. It is set up at all nodes that know the same.
    /// </summary>
    private readonly Dictionary<int, HashSet<int>> runsGiven;

    public PlanProjection(Dataset dataset, ScenarioTree tree, Plan plan)
    {
        Network = dataset.Network;
        Tree = tree;
        Plan = plan;
        Schedule = new Schedule(dataset, tree.Periods);
        Stock = Grid.Of<double>(Network.Points.Count, tree.Nodes.Count);
        Turnover = new double[Network.Points.Count];
        Sold = Grid.Of<double>(Network.Markets.Count, tree.Nodes.Count);
        Load = Grid.Of<double>(Network.Resources.Count, tree.Nodes.Count);
        runsGiven = Network
            .Operations.Index()
            .Where(operation => operation.Item.HasSetup)
            .ToDictionary(operation => operation.Index, operation => InformationWhereRun(operation.Index));
        for (var node = 0; node < tree.Nodes.Count; node++)
        {
            Open(node);
            Produce(node);
            Sell(node);
        }

        Outside = OutsideStorage.Allocate(Network, Stock, tree.Nodes.Count);
    }

    public Network Network { get; }

    public ScenarioTree Tree { get; }

    public Plan Plan { get; }

    public Schedule Schedule { get; }

    /// <summary>Closing stock by point and node.</summary>
    public double[][] Stock { get; }

    /// <summary>The largest single movement at each point, which is the scale of its rounding errors.</summary>
    public double[] Turnover { get; }

    /// <summary>By point and node.</summary>
    public double[][] Outside { get; }

    /// <summary>By market and node.</summary>
    public double[][] Sold { get; }

    /// <summary>By resource and node.</summary>
    public double[][] Load { get; }

    /// <summary>The part of a start that does not wait for a reserve or a shortfall.</summary>
    public double FirmStart(int operation, int node) =>
        Network.Operations[operation].ToOrder ? Plan.Starts[operation][node] : Plan.Decided(Tree, operation, node);

    /// <summary>Equal for the nodes at which an operation's firm start and setup must be the same.</summary>
    public int InformationAt(int operation, int node) =>
        Network.Operations[operation].ToOrder
            ? node
            : Tree.InformationAt(node, Plan.OutputTargets.ContainsKey(operation));

    public bool IsSetUp(int operation, int node) =>
        runsGiven.GetValueOrDefault(operation)?.Contains(InformationAt(operation, node)) ?? true;

    public double Lost(int market, int node) => Excess(Tree.Nodes[node].Demand[market], Sold[market][node]);

    public double Overtime(int resource, int node) =>
        Excess(Load[resource][node], Schedule.Capacity[resource][Tree.Nodes[node].Period]);

    /// <summary>How far one quantity is above another, unless that is only rounding.</summary>
    public static double Excess(double quantity, double over) =>
        quantity - over > 1e-11 * Math.Abs(quantity) ? quantity - over : 0;

    private HashSet<int> InformationWhereRun(int operation) =>
        [
            .. Plan.Starts[operation]
                .Index()
                .Where(start => start.Item > 0)
                .Select(start => InformationAt(operation, start.Index)),
        ];

    private void Open(int node)
    {
        var (period, parent, _, _) = Tree.Nodes[node];
        for (var point = 0; point < Stock.Length; point++)
        {
            Move(point, node, parent is { } before ? Stock[point][before] : Network.Points[point].OnHand);
            Move(point, node, Schedule.Receipts[point][period]);
        }
    }

    private void Produce(int node)
    {
        foreach (var (index, operation) in Network.Operations.Index())
        {
            var started = Plan.Starts[index][node];
            Move(
                operation.Output,
                node,
                Tree.Ancestor(node, operation.LeadPeriods) is { } earlier ? Plan.Starts[index][earlier] : 0
            );
            foreach (var input in operation.Inputs)
            {
                Move(input.Point, node, -input.Quantity * started);
            }

            foreach (var load in operation.Loads)
            {
                var loading = Plan.OutputTargets.ContainsKey(index) ? started : FirmStart(index, node);
                Load[load.Resource][node] += load.PerUnit * loading + (IsSetUp(index, node) ? load.SetupTime : 0);
            }
        }

        // A reserve is kept free, and its overtime paid, whether it is used or not.
        foreach (var reserve in Plan.Reserved?.Reserves ?? [])
        {
            Load[reserve.Resource][node] += reserve.Quantity[Tree.Nodes[node].Period];
        }
    }

    private void Sell(int node)
    {
        foreach (var sale in Plan.Sales)
        {
            Move(sale.Point, node, -sale.Quantity[node]);
            Sold[sale.Market][node] += sale.Quantity[node];
        }
    }

    private void Move(int point, int node, double quantity)
    {
        Turnover[point] = Math.Max(Turnover[point], Math.Abs(quantity));
        var stock = Stock[point][node] + quantity;
        Stock[point][node] = Math.Abs(stock) < 1e-12 * Turnover[point] ? 0 : stock;
    }
}
