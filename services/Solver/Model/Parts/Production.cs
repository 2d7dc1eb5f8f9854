namespace Planwright.Solver.Model.Parts;

/// <summary>Each operation starts a quantity in each period, pays its unit cost, and loads its resources.</summary>
internal sealed class Production : IModelPart
{
    public void AddTo(PlanModel model)
    {
        var uncertain = model.Tree.Shortfalls.Select(shortfalls => shortfalls.Operation).ToHashSet();
        foreach (var (index, operation) in model.Network.Operations.Index())
        {
            // With uncertain output, what is decided is a target, and it is what really runs that costs and loads.
            var decided = uncertain.Contains(index)
                ? model.BeforeOutput.Define(moment => model.NewVariable("target", operation, moment))
                : (operation.ToOrder ? model.OnSight : model.Ahead).Define(moment =>
                    model.NewStart("start", operation, moment)
                );
            var starts = uncertain.Contains(index)
                ? model.OnSight.Define(moment => model.NewVariable("start", operation, moment))
                : decided;
            model.FirmStarts.Add(decided);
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
                model.AddToTieBreak(moment, reluctance * starts[moment]);
            }
        }
    }
}
