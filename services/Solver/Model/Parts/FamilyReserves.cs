using Planwright.Contracts.Documents;
using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// Capacity is reserved for each family now, and its members make more or less within that as demand turns out (Forel
/// and Grunow, model 7). The first period has no such recourse, since it is started before anything more is known.
/// </summary>
internal sealed class FamilyReserves : IModelPart
{
    /// <summary>Among equals, as much as possible is firm, and no more is reserved than is used.</summary>
    private const double RecourseTieBreak = 2;

    public void AddTo(PlanModel model)
    {
        if (model.Tree.Scenarios.Count <= 1)
        {
            return;
        }

        foreach (var (index, family) in model.Problem.Families.Index())
        {
            Reserve(model, index, family);
        }
    }

    private static void Reserve(PlanModel model, int index, Family family)
    {
        var network = model.Network;
        var recourse = family
            .OperationsIn(network)
            .ToDictionary(operation => operation, operation => AllowRecourse(model, operation));
        var draws = (
            from member in recourse
            from load in network.Operations[member.Key].Loads
            where load.PerUnit > 0
            select (load.Resource, Load: member.Value.Times(load.PerUnit))
        ).ToLookup(draw => draw.Resource, draw => draw.Load);
        var reserves = draws.ToDictionary(
            resource => resource.Key,
            resource =>
                model.Ahead.Define(moment =>
                    moment.Period == 0
                        ? 0
                        : model.NewVariable("reserve", (index + 1, network.Resources[resource.Key]), moment)
                )
        );
        foreach (var (resource, reserved) in reserves)
        {
            model.Loads[resource].Add(reserved);
            foreach (var moment in model.OnSight.Moments.Where(moment => moment.Period > 0))
            {
                model.Require(
                    draws[resource].Total(draw => draw[moment]) <= reserved[moment],
                    "within_reserve",
                    (index + 1, network.Resources[resource]),
                    moment
                );
                model.AddToTieBreak(moment, reserved[moment]);
            }
        }

        var byProduct = recourse.GroupBy(
            each => network.Points[network.Operations[each.Key].Output].Item,
            each => each.Value
        );
        var drawn = model.Sum([.. draws.SelectMany(resource => resource)]);
        model.Families.Add(
            new FamilyRecourse(index, reserves, drawn, [.. byProduct.Select(product => model.Sum([.. product]))])
        );
    }

    private static Quantity AllowRecourse(PlanModel model, int operation)
    {
        var recourse = model.OnSight.Define(moment =>
            moment.Period == 0 ? Linear.Zero : model.NewStart("recourse", model.Network.Operations[operation], moment)
        );
        model.Starts[operation] = model.Sum([model.FirmStarts[operation], recourse]);
        foreach (var moment in recourse.Moments)
        {
            model.Pay(moment, model.Network.Operations[operation].UnitCost * recourse[moment]);
            model.AddToTieBreak(moment, RecourseTieBreak * recourse[moment]);
        }

        return recourse;
    }
}

/// <param name="Reserves">By resource.</param>
/// <param name="Drawn">The capacity that recourse takes, over all resources.</param>
/// <param name="Products">The recourse of each member, over all its operations.</param>
internal sealed record FamilyRecourse(
    int Index,
    IReadOnlyDictionary<int, Quantity> Reserves,
    Quantity Drawn,
    IReadOnlyList<Quantity> Products
)
{
    public Linear Unused(int node) => Reserves.Values.Total(reserved => reserved[node]) - Drawn[node];
}
