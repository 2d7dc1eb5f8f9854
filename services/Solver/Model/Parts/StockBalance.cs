using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// Closing stock is opening stock, plus what arrives, less what is used, sold and written off. Holding is paid on it.
/// </summary>
internal sealed class StockBalance : IModelPart
{
    public void AddTo(PlanModel model)
    {
        var flows = new StockFlows(model);
        for (var point = 0; point < model.Network.Points.Count; point++)
        {
            Balance(model, flows, point);
        }
    }

    private static void Balance(PlanModel model, StockFlows flows, int index)
    {
        var point = model.Network.Points[index];
        var graph = model.Problem.Graph;
        var expired = model.Expired.GetValueOrDefault(index);

        // Stock that no scenario touches, as a raw material's, needs one variable a period rather than one a node.
        var timing = expired?.Timing ?? model.LatestOf(flows.Touching(index));
        var stock = timing.Define(moment => model.NewVariable("stock", point, moment));
        model.Stock.Add(stock);
        model.OpeningRows.Add(model.Program.RowCount);

        // No two points weigh the same, or which of two alike items is built early would depend on where the solver
        // started.
        var reluctance = 1 + 0.01 * Math.Sqrt((index + 1.0) / model.Network.Points.Count);
        foreach (var moment in stock.Moments)
        {
            model.Require(
                stock[moment] == Opening(moment) + Arrivals(moment) - Leaving(moment),
                "balance",
                point,
                moment
            );
            model.Pay(moment, point.HoldingCost * stock[moment]);
            model.AddToTieBreak(moment, reluctance * stock[moment]);
        }

        Linear Opening(DecisionPoint moment) => moment.Period == 0 ? point.OnHand : model.Before(stock, moment);

        Linear Arrivals(DecisionPoint moment) =>
            model.Problem.Schedule.Receipts[index][moment.Period]
            + flows.Made(graph.Sources[index], moment)
            + flows.ByProducts(index, moment);

        Linear Leaving(DecisionPoint moment) =>
            flows.Used(graph.Uses[index], moment) + flows.Sold(index, moment) + (expired?[moment] ?? Linear.Zero);
    }
}
