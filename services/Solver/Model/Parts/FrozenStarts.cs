using Planwright.Common.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// In frozen periods the previous plan's firm starts and reserves stand (7n to 7p). A reserve that has reached the first period
/// becomes starts of its family, up to its size.
/// </summary>
internal sealed class FrozenStarts : IModelPart
{
    public void AddTo(PlanModel model)
    {
        var frozen = model.Problem.Frozen;
        var released = model.Problem.Families.Index().SelectMany(family => Release(model, family.Index, family.Item.OperationsIn(model.Network))).ToHashSet();
        foreach (var (operation, starts) in model.FirmStarts.Index())
        {
            foreach (var moment in starts.Moments)
            {
                if (frozen.Starts[operation][moment.Period] is { } quantity)
                {
                    var rule = moment.Period == 0 && released.Contains(operation) ? starts[moment] >= quantity : starts[moment] == quantity;
                    model.Require(rule, new Limit(LimitKind.FrozenStart, operation, moment.Period));
                }
            }
        }

        foreach (var (family, (resource, reserved)) in model.Families.SelectMany(family => family.Reserves, (family, reserve) => (family.Index, reserve)))
        {
            foreach (var moment in reserved.Moments.Where(moment => moment.Period > 0))
            {
                if (frozen.Reserve(family, resource, moment.Period) is { } quantity)
                {
                    model.Require(reserved[moment] == quantity, new Limit(LimitKind.FrozenReserve, resource, moment.Period));
                }
            }
        }
    }

    /// <returns>The operations that may now start more than was frozen.</returns>
    private static List<int> Release(PlanModel model, int family, List<int> operations)
    {
        var (frozen, first) = (model.Problem.Frozen, model.Ahead.Moments[0]);
        operations = operations.FindAll(operation => frozen.Starts[operation][0] is not null);
        var extras = operations.SelectMany(
            operation => model.Network.Operations[operation].Loads,
            (operation, load) => (load.Resource, Load: load.PerUnit * (model.FirmStarts[operation][first] - (frozen.Starts[operation][0] ?? 0))));
        foreach (var resource in extras.GroupBy(extra => extra.Resource))
        {
            model.Require(resource.Total(extra => extra.Load) <= (frozen.Reserve(family, resource.Key, 0) ?? 0), new Limit(LimitKind.FrozenReserve, resource.Key, 0));
        }

        return operations;
    }
}
