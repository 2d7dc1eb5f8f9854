namespace Planwright.Solver.Model.Parts;

/// <summary>Each unit that closing stock is below or above its target is penalised in each period.</summary>
internal sealed class SafetyStockTargets : IModelPart
{
    public void AddTo(PlanModel model)
    {
        foreach (var (target, belowCost, aboveCost) in model.Problem.Targets)
        {
            var stock = model.Sum([.. target.Points.Select(point => model.Stock[point])]);
            foreach (var moment in stock.Moments)
            {
                var (below, above) = (model.NewVariable(), model.NewVariable());
                model.Require(stock[moment] + below - above == target.Level[moment.Period]);
                model.Penalise(moment, belowCost[moment.Period] * below + aboveCost * above);
            }
        }
    }
}
