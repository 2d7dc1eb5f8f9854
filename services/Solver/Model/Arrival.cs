using Planwright.Contracts.Documents;
using Planwright.Optimisation;

namespace Planwright.Solver.Model;

/// <summary>A lot that may arrive at a stock point.</summary>
/// <param name="Runs">At least 1 if the quantity is above 0; null if nothing tells that.</param>
internal sealed record Arrival(Linear Quantity, Linear? Runs)
{
    /// <summary>By period of arrival. With no setup, the number of packs tells whether an operation runs.</summary>
    public static ILookup<int, Arrival> ByPeriod(PlanModel model, IEnumerable<int> points, Scenario scenario) =>
        (
            from source in points.SelectMany(point => model.Problem.Graph.Sources[point])
            let operation = model.Network.Operations[source]
            from at in scenario.Nodes.Index()
            let isInPacks = model.Tree.ShortfallsOf(source) is null
                && model.Problem.Schedule.Ordered[source][at.Index] == 0
            let packs = isInPacks ? model.Packs.GetValueOrDefault(source)?[at.Item] as Variable : null
            let runs = model.SetUp.GetValueOrDefault(source)?[at.Item] ?? packs
            select (
                Period: at.Index + operation.LeadPeriods,
                Lot: new Arrival(operation.Yield * model.Starts[source][at.Item], runs)
            )
        ).ToLookup(each => each.Period, each => each.Lot);

    public (double Quantity, double? Runs) In(Solution solution) =>
        (solution[Quantity], Runs is null ? null : solution[Runs]);
}
