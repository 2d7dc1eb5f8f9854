namespace Planwright.Solver.Model.Parts;

/// <summary>Each operation starts a quantity in each period, pays its unit cost, and loads its resources.</summary>
internal sealed class Production : IModelPart
{
    public void AddTo(PlanModel model)
    {
        foreach (var (index, operation) in model.Network.Operations.Index())
        {
            var starts = (operation.ToOrder ? model.OnSight : model.Ahead).Define(_ => model.NewStart());
            model.FirmStarts.Add(starts);
            model.Starts.Add(starts);
            foreach (var load in operation.Loads)
            {
                model.Loads[load.Resource].Add(starts.Times(load.PerUnit));
            }

            // Among equals, make nothing needless, and use the operation that is listed first.
            var reluctance = 1 + 0.1 * Math.Sqrt((index + 1.0) / model.Network.Operations.Count);
            foreach (var moment in starts.Moments)
            {
                model.Pay(moment, operation.UnitCost * starts[moment]);
                model.Dislike(moment, reluctance * starts[moment]);
            }
        }
    }
}
