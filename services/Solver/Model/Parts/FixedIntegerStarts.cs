namespace Planwright.Solver.Model.Parts;

/// <summary>Whole-unit starts that a search has settled stay as they are.</summary>
internal sealed class FixedIntegerStarts : IModelPart
{
    public void AddTo(PlanModel model)
    {
        if (model.Problem is not { Options.WholeUnits: true, Settled: { } settled })
        {
            return;
        }

        // Shortfalls are not whole, so neither is what a plant with shortfalls runs.
        foreach (
            var (operation, starts) in model
                .Starts.Index()
                .Where(starts => model.Tree.ShortfallsOf(starts.Index) is null)
        )
        {
            foreach (var moment in starts.Moments)
            {
                model.Require(
                    starts[moment] == settled[operation][moment.Node],
                    "settled",
                    model.Network.Operations[operation],
                    moment
                );
            }
        }
    }
}
