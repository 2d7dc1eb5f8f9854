namespace Planwright.Solver.Model.Parts;

/// <summary>Each unit that closing stock is below or above its target is penalised in each period.</summary>
internal sealed class SafetyStockTargets : IModelPart
{
    public void AddTo(PlanModel model)
    {
        foreach (var (target, belowCost, aboveCost) in model.Problem.Targets)
        {
            // With expected shortage, a target is for stock available less demand, which is closing stock less the lost sales.
            var markets = model.Problem.Options.ExpectedShortage ? model.Network.MarketsWithin(target.Points) : [];
            var lessLost = markets.Where(model.Lost.ContainsKey).Select(market => model.Lost[market].Times(-1));
            var stock = model.Sum([.. target.Points.Select(point => model.Stock[point]), .. lessLost]);
            foreach (var moment in stock.Moments)
            {
                var (below, above) = (model.NewVariable(), model.NewVariable());
                model.Require(stock[moment] + below - above == target.Level[moment.Period]);
                model.Penalise(moment, belowCost[moment.Period] * below + aboveCost * above);
            }
        }
    }
}
