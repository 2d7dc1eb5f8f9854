namespace Planwright.Solver.Model.Parts;

/// <summary>Each unit that closing stock is below or above its target is penalised in each period.</summary>
internal sealed class SafetyStockTargets : IModelPart
{
    public void AddTo(PlanModel model)
    {
        foreach (var (target, belowCost, aboveCost) in model.Problem.Targets)
        {
            // With expected shortage, a target is for stock available less demand: what is left is that plus the lost sales.
            var lost = model.Problem.Options.ExpectedShortage ? model.Network.MarketsWithin(target.Points).Where(model.Lost.ContainsKey) : [];
            var stock = model.Sum([.. target.Points.Select(point => model.Stock[point]), .. lost.Select(market => model.Lost[market].Times(-1))]);
            foreach (var moment in stock.Moments)
            {
                var (below, above) = (model.NewVariable(), model.NewVariable());
                model.Require(stock[moment] + below - above == target.Level[moment.Period]);
                model.Penalise(moment, belowCost[moment.Period] * below + aboveCost * above);
            }
        }
    }
}
