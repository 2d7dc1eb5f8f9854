using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// Among plans that earn the same, flows stay near the last iteration's, so that ties cannot keep a loop alive.
/// </summary>
internal sealed class FlowStabilisation : IModelPart
{
    /// <summary>Outweighs stock and overtime, but not a sale.</summary>
    private const double ChangeTieBreak = 1000;

    public void AddTo(PlanModel model)
    {
        var sales = model.Sales.ToDictionary(sale => ((int?)sale.Market, sale.Point), sale => sale.Sold);
        foreach (var flow in model.Problem.Flows)
        {
            var quantity = flow.Operation is { } operation
                ? model.Starts[operation].Times(model.Network.Operations[operation].Yield)
                : sales.GetValueOrDefault((flow.Market, flow.Point));
            if (quantity is not null)
            {
                var point = model.Network.Points[flow.Point];
                var more = model.NewVariable("more_flow", point);
                var less = model.NewVariable("less_flow", point);
                model.Require(
                    quantity.Moments.Total(moment => moment.Probability * quantity[moment])
                        == flow.Quantity + more - less,
                    "last_flow",
                    point
                );
                model.AddToTieBreak(ChangeTieBreak * (more + less));
            }
        }
    }
}
