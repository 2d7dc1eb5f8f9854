using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// A reserve holds only what is uncertain (7i to 7l): in each period every product has a scenario with no recourse, and
/// every family has one that uses its whole reserve. Each is a rule that some quantity is 0 in at least one scenario,
/// its anchor.
/// </summary>
internal sealed class MinimalReserves : IModelPart
{
    /// <summary>The rules of all products, and then those of all families. A frozen reserve need not be used.</summary>
    public static List<ZeroSomewhere> Rules(PlanModel model)
    {
        var schedule = model.Problem.Schedule;
        var frozen = model.Problem.Frozen;
        var periods = model
            .OnSight.Moments.Where(moment => moment.Period > 0)
            .ToLookup(moment => moment.Period, moment => moment.Node);
        var leastLoad = model
            .Network.Operations.SelectMany(operation => operation.Loads, (_, load) => load.PerUnit)
            .Where(load => load > 0)
            .DefaultIfEmpty(1)
            .Min();
        var ofProducts =
            from family in model.Families
            from product in family.Products
            from nodes in periods
            select new ZeroSomewhere(
                IsOfFamily: false,
                [.. nodes.Select(node => product[node])],
                Capacity(family, nodes.Key) / leastLoad
            );
        var ofFamilies =
            from family in model.Families
            from nodes in periods
            where family.Reserves.Keys.Any(resource => frozen.Reserve(family.Index, resource, nodes.Key) is null)
            select new ZeroSomewhere(IsOfFamily: true, [.. nodes.Select(family.Unused)], Capacity(family, nodes.Key));
        return [.. ofProducts, .. ofFamilies];

        double Capacity(FamilyRecourse family, int period) =>
            family.Reserves.Keys.Sum(resource => schedule.MostLoad(resource, period));
    }

    public void AddTo(PlanModel model)
    {
        if (model.Problem is { SearchesAnchors: false, Anchors.Count: 0 })
        {
            return;
        }

        // Rows come in the order that anchors were chosen, so that one more anchor leaves the last basis standing.
        var rules = Rules(model);
        foreach (var (rule, scenario) in model.Problem.Anchors)
        {
            model.Require(rules[rule].ByScenario[scenario] <= 0, "anchor", rule + 1);
        }

        if (model.Problem.SearchesAnchors)
        {
            foreach (var (index, rule) in rules.Index())
            {
                ExcuseAllButOne(model, rule, index + 1);
            }
        }
    }

    private static void ExcuseAllButOne(PlanModel model, ZeroSomewhere rule, int number)
    {
        var excused = rule
            .ByScenario.Select(
                (_, scenario) => model.NewVariable("excused", (number, scenario + 1), most: 1, whole: true)
            )
            .ToList();
        foreach (var (scenario, value) in rule.ByScenario.Index())
        {
            model.Require(value <= rule.Most * excused[scenario], "minimal_reserve", (number, scenario + 1));
        }

        model.Require(excused.Total(each => each) == excused.Count - 1, "one_anchor", number);
    }
}

/// <param name="Most">No scenario's value is greater.</param>
internal sealed record ZeroSomewhere(bool IsOfFamily, IReadOnlyList<Linear> ByScenario, double Most)
{
    /// <summary>The scenario in which a solution comes nearest to 0, and how near.</summary>
    public (int Scenario, double Value) Least(Solution solution) =>
        ByScenario.Select((value, scenario) => (Scenario: scenario, Value: solution[value])).MinBy(each => each.Value);
}
