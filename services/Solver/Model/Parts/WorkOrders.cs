namespace Planwright.Solver.Model.Parts;

/// <summary>Open work orders are started whatever happens, and the plan may start more.</summary>
internal sealed class WorkOrders : IModelPart
{
    public void AddTo(PlanModel model)
    {
        foreach (var (index, starts) in model.FirmStarts.Index())
        {
            foreach (var moment in starts.Moments)
            {
                if (model.Problem.Schedule.Ordered[index][moment.Period] is > 0 and var ordered)
                {
                    model.Require(starts[moment] >= ordered, LimitKind.WorkOrders, index, moment);
                }
            }
        }
    }
}
