using Planwright.Contracts.Supply;

namespace Planwright.Solver.Model.Parts;

/// <summary>A group's setup takes its time once in any period in which one of its operations is set up.</summary>
internal sealed class SharedSetups : IModelPart
{
    /// <summary>
    /// An operation whose only setup is its group's loses nothing by being set up whenever the group is. So one choice
    /// serves them all, and a search has far fewer to make.
    /// </summary>
    /// <returns>The group's setup, for each such operation.</returns>
    public static Dictionary<int, Quantity> StandIns(PlanModel model)
    {
        var standIns = new Dictionary<int, Quantity>();
        foreach (var group in model.Problem.Settled is null ? model.Network.SetupGroups() : [])
        {
            var members = group.Operations.Where(operation => HasOnlyItsGroup(model, operation)).ToList();
            if (members.Count > 0 && group.Operations.All(each => model.FirmStarts[each].Timing == model.Ahead))
            {
                var shared = NewSetUp(model, group, model.Ahead, whole: true);
                model.GroupSetUps[(group.Resource, group.Name)] = shared;
                members.ForEach(operation => standIns[operation] = shared);
            }
        }

        return standIns;
    }

    public void AddTo(PlanModel model)
    {
        foreach (var group in model.Network.SetupGroups())
        {
            var timing = model.LatestOf(group.Operations.Select(operation => model.SetUp[operation]));
            var shared = model.GroupSetUps.GetValueOrDefault((group.Resource, group.Name))
                ?? NewSetUp(model, group, timing, whole: false);
            model.Loads[group.Resource].Add(shared.Times(group.SetupTime));
            foreach (var moment in shared.Moments)
            {
                foreach (var operation in group.Operations.Where(operation => model.SetUp[operation] != shared))
                {
                    var member = (Subject(model, group), model.Network.Operations[operation]);
                    model.Require(shared[moment] >= model.SetUp[operation][moment], "shares_setup", member, moment);
                }
            }
        }
    }

    private static bool HasOnlyItsGroup(PlanModel model, int index) =>
        model.Network.Operations[index] is { SetupCost: 0, MinLot: 0 } operation
        && operation.Loads.Count(load => load.SetupTime > 0 || load.SetupGroup is not null) == 1
        && model.Tree.ShortfallsOf(index) is null;

    private static Quantity NewSetUp(PlanModel model, SetupGroup group, Timing timing, bool whole) =>
        timing.Define(moment => model.NewVariable("group_setup", Subject(model, group), moment, most: 1, whole));

    private static (Resource, string) Subject(PlanModel model, SetupGroup group) =>
        (model.Network.Resources[group.Resource], group.Name);
}
