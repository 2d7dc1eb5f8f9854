namespace Planwright.Solver.Model.Parts;

/// <summary>Closing stock stays within a stock point's <c>max_stock</c>.</summary>
internal sealed class MaximumStock : IModelPart
{
    public void AddTo(PlanModel model)
    {
        foreach (var (index, stock) in model.Stock.Index())
        {
            if (model.Network.Points[index].MaxStock is not { } most)
            {
                continue;
            }

            foreach (var moment in stock.Moments)
            {
                model.Require(stock[moment] <= most, LimitKind.MaxStock, index, moment);
            }
        }
    }
}
