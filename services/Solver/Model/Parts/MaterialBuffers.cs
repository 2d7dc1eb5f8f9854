namespace Planwright.Solver.Model.Parts;

/// <summary>
/// The adaptive plan keeps a buffer of each material that takes time to get: stock + missing ≥ buffer. A unit that is
/// missing forgoes what it would have saved downstream.
/// </summary>
internal sealed class MaterialBuffers : IModelPart
{
    public void AddTo(PlanModel model)
    {
        var risk = model.Problem.DemandRisk;
        var selling = risk.Shelves.Where(each => !each.Shelf.IsTotal).ToLookup(each => each.Shelf.Refilled);
        foreach (var material in risk.Materials)
        {
            var stock = model.Stock[material.Point];
            var point = model.Network.Points[material.Point];
            var level = material.Buffer.Level;
            var last = Array.FindLastIndex(level, each => each > 0);

            // Where closing stock is worth less than it cost, the buffer must repay that too.
            var unrepaid = Math.Max(0, risk.UnitCosts[material.Point] - model.Problem.ClosingValues[material.Point]);
            foreach (var moment in stock.Moments.Where(moment => level[moment.Period] > 0))
            {
                // One stock meets the point's own customers too, and the two errors partly cancel.
                var own = selling[material.Point].Sum(each => each.Periods[moment.Period]?.Wanted.Stock ?? 0);
                var missing = model.NewVariable("below_buffer", point, moment);
                model.Require(
                    stock[moment] + missing >= double.Hypot(level[moment.Period], own),
                    "material_buffer",
                    point,
                    moment
                );
                model.Steer(moment, (material.Benefit + (moment.Period == last ? unrepaid : 0)) * missing);
            }
        }
    }
}
