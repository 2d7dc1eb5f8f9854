using Planwright.Contracts;
using Planwright.Contracts.Text;

namespace Planwright.Solver.Model;

/// <summary>
/// The combinations of options and rules that cannot work. Each is refused by name, and none is ignored.
/// </summary>
internal static class Unsupported
{
    /// <exception cref="PlanwrightException">The problem has one of them.</exception>
    public static void Refuse(PlanningProblem problem)
    {
        var causes = OfExpectedShortage(problem).Concat(OfFamilies(problem)).Concat(OfWholeUnits(problem));
        if (causes.FirstOrDefault() is { } cause)
        {
            throw PlanwrightException.BadInput(cause);
        }
    }

    private static IEnumerable<string> OfExpectedShortage(PlanningProblem problem)
    {
        if (!problem.Options.ExpectedShortage)
        {
            yield break;
        }

        var network = problem.Network;
        foreach (var shared in problem.Graph.Markets.Where(markets => markets.Count(problem.Tree.HasDemand) > 1))
        {
            yield return $"--expected-shortage cannot share the stock of {network.NameOf(network.Points[shared.Key])} "
                + "between demand with a site and demand without one. "
                + "Give all of its demand a site, or use --method stochastic.";
        }

        foreach (var (index, market) in network.Markets.Index())
        {
            var rule =
                network.Items[market.Item].BackorderCost is not null ? "a backorder_cost"
                : problem.Orders.Any(order => order.Market == index) ? "customer orders"
                : market.Points.Any(problem.Perishables.Points.Contains) ? "a shelf_life or an expiry date"
                : null;
            if (rule is not null)
            {
                yield return $"--expected-shortage cannot plan {network.NameOf(market)}, which has {rule}. "
                    + "Its formula is for lost sales from stock that keeps. Use --method stochastic.";
            }
        }
    }

    private static IEnumerable<string> OfFamilies(PlanningProblem problem) =>
        from member in problem.Families.SelectMany(family => family.OperationsIn(problem.Network))
        where problem.Tree.ShortfallsOf(member) is not null
        select $"--families cannot reserve capacity for {problem.Network.Operations[member].Name.Quoted()}, "
            + "whose output is uncertain. Add --shortfalls none, or leave out --families.";

    private static IEnumerable<string> OfWholeUnits(PlanningProblem problem) =>
        from operation in problem.Network.Operations
        where problem.Options.WholeUnits && operation.LotMultiple % 1 > 0
        select $"--whole-units cannot plan {operation.Name.Quoted()}, whose lot_multiple of "
            + $"{operation.LotMultiple?.Readable()} is not whole. Leave out one of the two.";
}
