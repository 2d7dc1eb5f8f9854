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
            var subject = model.Network.Operations[operation];
            var starts = model.FirmStarts[operation];
            foreach (var moment in starts.Moments)
            {
                if (model.Problem.MoveCost is not { } cost)
                {
                    model.Require(starts[moment] == quantity[moment.Node], LimitKind.HeldStart, operation, moment);
                    continue;
                }

                var up = model.NewVariable("move_up", subject, moment);
                var down = model.NewVariable("move_down", subject, moment);
                model.Require(starts[moment] == quantity[moment.Node] + up - down, "held_start", subject, moment);
                model.Penalise(moment, cost * (up + down));
            }
        }
    }
}
