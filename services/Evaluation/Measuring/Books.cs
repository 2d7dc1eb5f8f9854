using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;

namespace Planwright.Evaluation.Measuring;

/// <summary>The money of a replayed plan.</summary>
internal sealed class Books
{
    public Books(Replay replay, RunOptions options)
    {
        // With expected shortage, a target is for stock available less demand.
        var markets = replay.Plan.Targets
            .Select(priced => options.ExpectedShortage ? replay.Network.MarketsWithin(priced.Target.Points).ToList() : [])
            .ToList();
        var violationCost = options.ViolationCostIn(replay.Network);
        ByNode = Grid.Row(replay.Tree.Nodes.Count, node => At(replay, node, markets) with
        {
            ViolationPenalty = violationCost * Violations(replay, node),
            TerminalValue = TerminalValue(replay, node),
        });
        Expected = new Accounts(
            Mean(accounts => accounts.Revenue),
            Mean(accounts => accounts.ShortageCost),
            Mean(accounts => accounts.UnitCost),
            Mean(accounts => accounts.SetupCost),
            Mean(accounts => accounts.OvertimeCost),
            Mean(accounts => accounts.HoldingCost),
            Mean(accounts => accounts.TargetPenalty),
            Mean(accounts => accounts.ViolationPenalty),
            Mean(accounts => accounts.TerminalValue));

        double Mean(Func<Accounts, double> line) =>
            ByNode.Zip(replay.Tree.Nodes, (accounts, node) => node.Probability * line(accounts)).Sum();
    }

    public IReadOnlyList<Accounts> ByNode { get; }

    public Accounts Expected { get; }

    private static Accounts At(Replay replay, int node, List<List<int>> marketsOfTargets)
    {
        var network = replay.Network;
        var plan = replay.Plan;
        var period = replay.Tree.Nodes[node].Period;
        return new Accounts(
            Revenue: Total(network.Markets, (market, index) => network.Items[market.Item].Price * replay.Sold[index][node]),
            ShortageCost: Total(network.Markets, (market, index) => network.Items[market.Item].ShortageCost * replay.Lost(index, node)),
            UnitCost: Total(network.Operations, (operation, index) => operation.UnitCost * plan.Starts[index][node]),
            SetupCost: Total(network.Operations, (operation, index) => replay.IsSetUp(index, node) ? operation.SetupCost : 0),
            OvertimeCost: Total(network.Resources, (resource, index) => resource.OvertimeCost * replay.Overtime(index, node)),
            HoldingCost: Total(
                network.Points, (point, index) => point.CostOfHolding(replay.Stock[index][node], replay.Outside[index][node])),
            TargetPenalty: Total(plan.Targets, (priced, index) =>
            {
                var lost = marketsOfTargets[index].Sum(market => replay.Lost(market, node));
                var stock = priced.Target.Points.Sum(point => replay.Stock[point][node]) - lost;
                var level = priced.Target.Level[period];
                return priced.BelowCost[period] * Replay.Excess(level, stock) + priced.AboveCost * Replay.Excess(stock, level);
            }));
    }

    private static double TerminalValue(Replay replay, int node) => replay.Tree.Nodes[node].Period == replay.Tree.Periods - 1
        ? replay.Plan.StockValues.Sum(value => value.Of(replay.Stock[value.Point][node]))
        : 0;

    private static double Violations(Replay replay, int node) => (replay.Plan.Redrawn ?? replay.Tree.Shortfalls).Sum(plant =>
    {
        var drawn = replay.FirmStart(plant.Operation, node) - (replay.IsSetUp(plant.Operation, node) ? plant.Quantity[node] : 0);
        var miss = Math.Abs(replay.Plan.Starts[plant.Operation][node] - drawn);
        return miss > 1e-9 * (1 + Math.Abs(drawn)) ? miss : 0;
    });

    private static double Total<T>(IEnumerable<T> things, Func<T, int, double> amount) => things.Select(amount).Sum();
}
