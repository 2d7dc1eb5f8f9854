namespace Planwright.Solver.Model.Parts;

/// <summary>
/// Starts that another plan chose are kept, or may move at a cost per unit (Calfa et al., equation 18).
/// </summary>
internal sealed class HeldStarts : IModelPart
{
    public void AddTo(PlanModel model)
    {
        foreach (var (operation, quantity) in model.Problem.Held)
        {
            var starts = model.FirmStarts[operation];
            foreach (var moment in starts.Moments)
            {
                if (model.Problem.MoveCost is not { } cost)
                {
                    model.Require(
                        starts[moment] == quantity[moment.Node],
                        new Limit(LimitKind.HeldStart, operation, moment.Period)
                    );
                    continue;
                }

                var up = model.NewVariable();
                var down = model.NewVariable();
                model.Require(starts[moment] == quantity[moment.Node] + up - down);
                model.Penalise(moment, cost * (up + down));
            }
        }
    }
}
