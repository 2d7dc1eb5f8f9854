namespace Planwright.Solver.Model.Parts;

/// <summary>
/// An operation starts nothing before its <c>valid_from</c> or after its <c>valid_to</c>, unless that is fixed.
/// </summary>
internal sealed class DatesOfValidity : IModelPart
{
    public void AddTo(PlanModel model)
    {
        var dated = model
            .Network.Operations.Index()
            .Where(each => (each.Item.ValidFrom ?? each.Item.ValidTo) is not null);
        foreach (var (index, _) in dated)
        {
            foreach (var starts in new[] { model.Decided(index), model.Starts[index] }.Distinct())
            {
                foreach (var moment in starts.Moments.Where(moment => !model.Problem.MayStart(index, moment.Period)))
                {
                    model.Require(starts[moment] <= 0, LimitKind.Validity, index, moment);
                }
            }
        }
    }
}
