using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// Closing stock is opening stock, plus what arrives, less what is used and sold. Holding is paid on it.
/// </summary>
internal sealed class StockBalance : IModelPart
{
    public void AddTo(PlanModel model)
    {
        var sales = model.Sales.ToLookup(sale => sale.Point, sale => sale.Sold);
        for (var point = 0; point < model.Network.Points.Count; point++)
        {
            Balance(model, point, [.. sales[point]]);
        }
    }

    private static void Balance(PlanModel model, int index, List<Quantity> sales)
    {
        var point = model.Network.Points[index];
        var graph = model.Problem.Graph;
        var tree = model.Tree;
        var sources = graph.Sources[index];
        var uses = graph.Uses[index];

        // Stock that no scenario touches, as a raw material's, needs one variable a period rather than one a node.
        var made = sources.Select(source => model.Starts[source]);
        var used = uses.Select(use => model.Starts[use.Operation]);
        var timing = model.LatestOf([.. sales, .. made, .. used]);
        var stock = timing.Define(moment => model.NewVariable("stock", point, moment));
        model.Stock.Add(stock);
        model.OpeningRows.Add(model.Program.RowCount);

        // No two points weigh the same, or which of two alike items is built early would depend on where the solver
        // started.
        var reluctance = 1 + 0.01 * Math.Sqrt((index + 1.0) / model.Network.Points.Count);
        foreach (var moment in stock.Moments)
        {
            model.Require(
                stock[moment] == Opening(moment) + Arrivals(moment) - Used(moment) - Sold(moment),
                "balance",
                point,
                moment
            );
            model.Pay(moment, point.HoldingCost * stock[moment]);
            model.AddToTieBreak(moment, reluctance * stock[moment]);
        }

        Linear Opening(DecisionPoint moment) =>
            tree.Nodes[moment.Node].Parent is { } before ? stock[before] : point.OnHand;

        Linear Arrivals(DecisionPoint moment) =>
            model.Problem.Schedule.Receipts[index][moment.Period]
            + sources.Total(source =>
                tree.Ancestor(moment.Node, model.Network.Operations[source].LeadPeriods) is { } started
                    ? model.Starts[source][started]
                    : 0
            );

        Linear Used(DecisionPoint moment) => uses.Total(use => use.Quantity * model.Starts[use.Operation][moment]);

        Linear Sold(DecisionPoint moment) => sales.Total(sold => sold[moment]);
    }
}
