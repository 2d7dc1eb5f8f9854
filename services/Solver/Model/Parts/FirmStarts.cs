namespace Planwright.Solver.Model.Parts;

/// <summary>What a planner has fixed is started, no more and no less.</summary>
internal sealed class FirmStarts : IModelPart
{
    public void AddTo(PlanModel model)
    {
        for (var index = 0; index < model.Starts.Count; index++)
        {
            var starts = model.Decided(index);
            foreach (var moment in starts.Moments)
            {
                if (model.Problem.Schedule.Firm[index][moment.Period] is { } firm)
                {
                    model.Require(starts[moment] == firm, LimitKind.FirmStart, index, moment);
                }
            }
        }
    }
}
