namespace Planwright.Solver.Model.Parts;

/// <summary>Whole-unit starts that a search has settled stay as they are.</summary>
internal sealed class SettledUnits : IModelPart
{
    public void AddTo(PlanModel model)
    {
        if (model.Problem is not { Options.WholeUnits: true, Settled: { } settled })
        {
            return;
        }

        foreach (var (operation, starts) in model.Starts.Index())
        {
            foreach (var moment in starts.Moments)
            {
                model.Require(starts[moment] == settled[operation][moment.Node]);
            }
        }
    }
}
