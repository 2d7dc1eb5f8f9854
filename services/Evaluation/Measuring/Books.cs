using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;

namespace Planwright.Evaluation.Measuring;

/// <summary>The money of a replayed plan.</summary>
internal sealed class Books
{
    public Books(PlanProjection projection, RunOptions options)
    {
        // With expected shortage, a target is for stock available less demand.
        var markets = projection
            .Plan.Targets.Select(priced =>
                options.ExpectedShortage ? projection.Network.MarketsWithin(priced.Target.Points).ToList() : []
            )
            .ToList();
        var violationCost = options.ViolationCostIn(projection.Network);
        ByNode = Grid.Row(projection.Tree.Nodes.Count, node =>
            At(projection, node, markets) with
            {
                ViolationPenalty = violationCost * Violations(projection, node),
                TerminalValue = TerminalValue(projection, node),
            }
        );
        Expected = new Accounts(
            Mean(accounts => accounts.Revenue),
            Mean(accounts => accounts.ShortageCost),
            Mean(accounts => accounts.UnitCost),
            Mean(accounts => accounts.SetupCost),
            Mean(accounts => accounts.OvertimeCost),
            Mean(accounts => accounts.HoldingCost),
            Mean(accounts => accounts.TargetPenalty),
            Mean(accounts => accounts.ViolationPenalty),
            Mean(accounts => accounts.TerminalValue)
        );

        double Mean(Func<Accounts, double> line) =>
            ByNode.Zip(projection.Tree.Nodes, (accounts, node) => node.Probability * line(accounts)).Sum();
    }

    public IReadOnlyList<Accounts> ByNode { get; }

    public Accounts Expected { get; }

    private static Accounts At(PlanProjection projection, int node, List<List<int>> marketsOfTargets)
    {
        var network = projection.Network;
        var plan = projection.Plan;
        var period = projection.Tree.Nodes[node].Period;
        return new Accounts(
            Revenue: Total(network.Markets, (market, index) =>
                network.Items[market.Item].Price * projection.Sold[index][node]
            ),
            ShortageCost: Total(network.Markets, (market, index) =>
                network.Items[market.Item].ShortageCost * projection.Lost(index, node)
            ),
            UnitCost: Total(network.Operations, (operation, index) => operation.UnitCost * plan.Starts[index][node]),
            SetupCost: Total(network.Operations, (operation, index) =>
                projection.IsSetUp(index, node) ? operation.SetupCost : 0
            ),
            OvertimeCost: Total(network.Resources, (resource, index) =>
                resource.OvertimeCost * projection.Overtime(index, node)
            ),
            HoldingCost: Total(network.Points, (point, index) =>
                point.CostOfHolding(projection.Stock[index][node], projection.Outside[index][node])
            ),
            TargetPenalty: Total(plan.Targets, (priced, index) =>
            {
                var lost = marketsOfTargets[index].Sum(market => projection.Lost(market, node));
                var stock = priced.Target.Points.Sum(point => projection.Stock[point][node]) - lost;
                var level = priced.Target.Level[period];
                return priced.BelowCost[period] * PlanProjection.Excess(level, stock)
                    + priced.AboveCost * PlanProjection.Excess(stock, level);
            })
        );
    }

    private static double TerminalValue(PlanProjection projection, int node) =>
        projection.Tree.Nodes[node].Period == projection.Tree.Periods - 1
            ? projection.Plan.StockValues.Sum(value => value.Of(projection.Stock[value.Point][node]))
            : 0;

    private static double Violations(PlanProjection projection, int node) =>
        (projection.Plan.Redrawn ?? projection.Tree.Shortfalls).Sum(plant =>
        {
            var drawn =
                projection.FirmStart(plant.Operation, node)
                - (projection.IsSetUp(plant.Operation, node) ? plant.Quantity[node] : 0);
            var miss = Math.Abs(projection.Plan.Starts[plant.Operation][node] - drawn);
            return miss > 1e-9 * (1 + Math.Abs(drawn)) ? miss : 0;
        });

    private static double Total<T>(IEnumerable<T> things, Func<T, int, double> amount) => things.Select(amount).Sum();
}
