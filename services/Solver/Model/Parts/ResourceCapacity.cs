using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>A resource's load fits in its capacity and the overtime that is paid for.</summary>
internal sealed class ResourceCapacity : IModelPart
{
    /// <summary>Among equals, regular hours come first, even at the price of some stock.</summary>
    private const double OvertimeTieBreak = 100;

    public void AddTo(PlanModel model)
    {
        var schedule = model.Problem.Schedule;
        foreach (var (index, resource) in model.Network.Resources.Index())
        {
            var load = model.Sum(model.Loads[index]);
            foreach (var moment in load.Moments)
            {
                var capacity = schedule.Capacity[index][moment.Period];
                var mostOvertime = schedule.OvertimeCapacity[index][moment.Period];
                var overtime =
                    mostOvertime > 0 ? model.NewVariable("overtime", resource, moment, mostOvertime) : Linear.Zero;
                model.Require(load[moment] <= capacity + overtime, LimitKind.Capacity, index, moment);
                model.Pay(moment, resource.OvertimeCost * overtime);
                model.AddToTieBreak(moment, OvertimeTieBreak * overtime);
            }
        }
    }
}
