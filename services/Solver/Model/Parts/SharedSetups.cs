namespace Planwright.Solver.Model.Parts;

/// <summary>A group's setup takes its time once in any period in which one of its operations is set up.</summary>
internal sealed class SharedSetups : IModelPart
{
    public void AddTo(PlanModel model)
    {
        foreach (var group in model.Network.SetupGroups())
        {
            var subject = (model.Network.Resources[group.Resource], group.Name);
            var timing = model.LatestOf(group.Operations.Select(operation => model.SetUp[operation]));
            var shared = timing.Define(moment => model.NewVariable("group_setup", subject, moment, most: 1));
            model.Loads[group.Resource].Add(shared.Times(group.SetupTime));
            foreach (var moment in shared.Moments)
            {
                foreach (var operation in group.Operations)
                {
                    var member = (subject, model.Network.Operations[operation]);
                    model.Require(shared[moment] >= model.SetUp[operation][moment], "shares_setup", member, moment);
                }
            }
        }
    }
}
