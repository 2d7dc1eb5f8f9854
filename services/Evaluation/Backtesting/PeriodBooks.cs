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
    public static ClosedPeriod Close(
        Dataset dataset,
        Period period,
        Position opening,
        double[] available,
        double[] demand,
        PeriodOutcome happened
    )
    {
        var projection = AsReplay(dataset, period, available, demand, happened);
        var network = dataset.Network;
        var graph = new FlowGraph(network);
        var sold = happened.Sales.ToLookup(sale => sale.Point, sale => sale.Quantity);
        var stock = Grid.Row(available.Length, point => new StockMovement(
            opening.Stock[point],
            available[point] - opening.Stock[point] + MadeAtOnce(point),
            graph.Uses[point].Sum(use => use.Quantity * happened.Started[use.Operation]),
            sold[point].Sum(),
            happened.Scrapped[point],
            Math.Max(0, projection.Stock[point][0])
        ));
        var stillOpen = opening.OpenOrders.Where(order => order.Period > period);
        var placed =
            from operation in network.Operations.Index()
            where operation.Item.LeadPeriods > 0 && happened.Started[operation.Index] > 0
            select new Receipt(
                operation.Item.Output,
                period + operation.Item.LeadPeriods,
                happened.Started[operation.Index]
            );
        var next = new Position(Array.ConvertAll(stock, point => point.Closing), [.. stillOpen, .. placed]);

        var materials = network
            .MaterialOperations()
            .Select(operation => network.Operations[operation].Output)
            .Distinct();
        var materialHolding = materials.Sum(point =>
            network.Points[point].CostOfHolding(projection.Stock[point][0], projection.Outside[point][0])
        );
        return new ClosedPeriod(next, new Books(projection, new RunOptions()).Expected, stock, materialHolding);

        double MadeAtOnce(int point) =>
            graph
                .Sources[point]
                .Where(source => network.Operations[source].LeadPeriods == 0)
                .Sum(source => happened.Started[source]);
    }

    /// <summary>The period as a plan of one node, carried out.</summary>
    private static PlanProjection AsReplay(
        Dataset dataset,
        Period period,
        double[] available,
        double[] demand,
        PeriodOutcome happened
    )
    {
        var kept = Grid.Row(available.Length, point => available[point] - happened.Scrapped[point]);
        var then = new BacktestSnapshot(period, kept, [], new TrainingWindow(period), PreviousPlan.None);
        var tree = ScenarioTree.Fan(
            period,
            1,
            [new DemandPath("actual", 1, Array.ConvertAll(demand, quantity => new[] { quantity }))]
        );
        var starts = Array.ConvertAll(happened.Started, start => new[] { start });
        var sales = happened.Sales.Select(sale => new Sales(sale.Market, sale.Point, [sale.Quantity])).ToList();
        return new PlanProjection(
            then.AppliedTo(dataset),
            tree,
            new Plan(PlanStatus.Feasible, 0, null, "", starts, sales, [], [], null)
        );
    }
}

internal sealed record ClosedPeriod(Position Next, Accounts Accounts, StockMovement[] Stock, double MaterialHolding);
