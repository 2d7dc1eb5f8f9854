namespace Planwright.Solver.Model.Parts;

/// <summary>
/// Stock that is left at the horizon is worth its closing value, unless a value has been learned for it. That is no
/// part of profit.
/// </summary>
internal sealed class ClosingStockValue : IModelPart
{
    public void AddTo(PlanModel model)
    {
        var learned = model.Problem.StockValues.Select(value => value.Point).ToHashSet();
        foreach (
            var (point, value) in model
                .Problem.ClosingValues.Index()
                .Where(each => each.Item > 0 && !learned.Contains(each.Index))
        )
        {
            var stock = model.Stock[point];
            foreach (var moment in stock.Moments.Where(moment => moment.Period == model.Tree.Periods - 1))
            {
                model.Penalise(moment, -value * stock[moment]);
            }
        }
    }
}
