using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// In frozen periods the previous plan's firm starts and reserves stand (7n to 7p). A reserve that has reached the
/// first period becomes starts of its family, up to its size.
/// </summary>
internal sealed class FrozenStarts : IModelPart
{
    public void AddTo(PlanModel model)
    {
        var released = new HashSet<int>();
        foreach (var (index, family) in model.Problem.Families.Index())
        {
            released.UnionWith(Release(model, index, family.OperationsIn(model.Network)));
        }

        FreezeStarts(model, released);
        foreach (var family in model.Families)
        {
            FreezeReserves(model, family);
        }
    }

    private static void FreezeStarts(PlanModel model, HashSet<int> released)
    {
        var frozen = model.Problem.Frozen;
        foreach (var (operation, starts) in model.FirmStarts.Index())
        {
            foreach (var moment in starts.Moments)
            {
                if (frozen.Starts[operation][moment.Period] is { } quantity)
                {
                    var rule =
                        moment.Period == 0 && released.Contains(operation)
                            ? starts[moment] >= quantity
                            : starts[moment] == quantity;
                    model.Require(rule, LimitKind.FrozenStart, operation, moment);
                }
            }
        }
    }

    private static void FreezeReserves(PlanModel model, FamilyRecourse family)
    {
        foreach (var (resource, reserved) in family.Reserves)
        {
            foreach (var moment in reserved.Moments.Where(moment => moment.Period > 0))
            {
                if (model.Problem.Frozen.Reserve(family.Index, resource, moment.Period) is { } quantity)
                {
                    model.Require(reserved[moment] == quantity, LimitKind.FrozenReserve, resource, moment);
                }
            }
        }
    }

    /// <returns>The operations that may now start more than was frozen.</returns>
    private static List<int> Release(PlanModel model, int family, List<int> operations)
    {
        var frozen = model.Problem.Frozen;
        var first = model.Ahead.Moments[0];
        operations = operations.FindAll(operation => frozen.Starts[operation][0] is not null);
        var extras =
            from operation in operations
            let extra = model.FirmStarts[operation][first] - (frozen.Starts[operation][0] ?? 0)
            from load in model.Network.Operations[operation].Loads
            select (load.Resource, Load: load.PerUnit * extra);
        foreach (var resource in extras.GroupBy(extra => extra.Resource))
        {
            var reserved = frozen.Reserve(family, resource.Key, 0) ?? 0;
            model.Require(
                resource.Total(extra => extra.Load) <= reserved,
                LimitKind.FrozenReserve,
                resource.Key,
                first
            );
        }

        return operations;
    }
}
