using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Evaluation.Measuring;

namespace Planwright.Evaluation.Backtesting;

/// <summary>Books what happened in a period, by the very rules that a plan is valued with.</summary>
internal static class PeriodBooks
{
    /// <param name="available">Opening stock and what arrived, by point.</param>
    public static (Position Next, Accounts Accounts, StockMovement[] Stock, double MaterialHolding) Close(
        Dataset dataset, Period period, Position opening, double[] available, double[] demand, Happening happened)
    {
        var network = dataset.Network;
        var then = new Situation(period, Grid.Row(available.Length, point => available[point] - happened.Scrapped[point]), [], new(period), PreviousPlan.None);
        var tree = ScenarioTree.Fan(period, 1, [new DemandPath("actual", 1, Array.ConvertAll(demand, quantity => new[] { quantity }))]);
        var sales = happened.Sales.Select(sale => new Sales(sale.Market, sale.Point, [sale.Quantity])).ToList();
        var replay = new Replay(
            then.AppliedTo(dataset), tree, new Plan(PlanStatus.Feasible, 0, null, "", Array.ConvertAll(happened.Started, start => new[] { start }), sales, [], [], null));

        var (graph, sold) = (new FlowGraph(network), happened.Sales.ToLookup(sale => sale.Point, sale => sale.Quantity));
        var stock = Grid.Row(available.Length, point => new StockMovement(
            opening.Stock[point],
            available[point] - opening.Stock[point] + graph.Sources[point].Where(source => network.Operations[source].LeadPeriods == 0).Sum(source => happened.Started[source]),
            graph.Uses[point].Sum(use => use.Quantity * happened.Started[use.Operation]),
            sold[point].Sum(),
            happened.Scrapped[point],
            Math.Max(0, replay.Stock[point][0])));
        var placed = network.Operations.Zip(happened.Started).Where(each => each is { First.LeadPeriods: > 0, Second: > 0 })
            .Select(each => new Receipt(each.First.Output, period + each.First.LeadPeriods, each.Second));
        var materials = network.MaterialOperations().Select(operation => network.Operations[operation].Output).Distinct();
        return (
            new Position(Array.ConvertAll(stock, point => point.Closing), [.. opening.OpenOrders.Where(order => order.Period > period), .. placed]),
            new Books(replay, new RunOptions()).Expected,
            stock,
            materials.Sum(point => network.Points[point].CostOfHolding(replay.Stock[point][0], replay.Outside[point][0])));
    }
}
