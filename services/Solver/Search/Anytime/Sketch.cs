using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Anytime;

/// <summary>
/// Chooses the lots of what is made in a simpler problem: with one path of demand, and with materials that can be
/// bought in any quantity. Once their lots are fixed, materials stand in the way of nearly every change of a setup.
/// </summary>
internal static class Sketch
{
    /// <summary>Whether the operation buys a material, and takes no capacity.</summary>
    public static Func<int, bool> IsPurchase(Network network)
    {
        var materials = network.MaterialOperations();
        return operation => materials.Contains(operation) && network.Operations[operation].Loads.Count == 0;
    }

    /// <returns>Null if the problem is no simpler, or has no plan. It leaves purchases to rounding.</returns>
    public static LotGuide? Lots(SolvedModel relaxed, SolveLimits limits, SolveLimits forFirstPlan)
    {
        var model = relaxed.Model;
        var isPurchase = IsPurchase(model.Network);
        var deciding = model.SetUp.Keys.Union(model.Packs.Keys).ToLookup(isPurchase);
        var hasScenarios = model.Tree.Scenarios.Count > 1;

        // Lots for one path would miss a floor that holds in every scenario.
        if (
            !deciding.Contains(false)
            || (hasScenarios ? model.Problem.SalesFloor is not null : !deciding.Contains(true))
        )
        {
            return null;
        }

        var problem = hasScenarios ? OnOnePath(relaxed) : model.Problem;
        var operations = model.Network.Operations.Select(
            (operation, index) =>
                isPurchase(index) ? operation with { SetupCost = 0, MinLot = 0, LotMultiple = null } : operation
        );
        var simpler = Formulation.Build(
            problem with
            {
                Network = problem.Network with { Operations = [.. operations] },
                IsPreliminary = true,
            }
        );
        if (AnytimeSearch.Solve(simpler, limits, forFirstPlan) is not { Found: true } solution)
        {
            return null;
        }

        var starts = new SolvedModel(simpler, solution).Choices();
        return (operation, moment) => isPurchase(operation) ? null : starts[operation][moment.Period];
    }

    private static PlanningProblem OnOnePath(SolvedModel relaxed)
    {
        var problem = relaxed.Model.Problem;
        var tree = problem.Tree;
        var demand = Grid.Row(problem.Network.Markets.Count, market => MostServed(relaxed, market));
        var route = tree.Scenarios[0].Nodes;
        return problem with
        {
            Tree = ScenarioTree.Fan(tree.Start, tree.Periods, [new DemandPath("path", 1, demand)]),
            Options = problem.Options.WithoutStudies(),
            Families = [],
            Anchors = [],
            LastAges = null,
            KnownStarts = null,
            Held =
            [
                .. problem.Held.Select(held => (held.Operation, Array.ConvertAll(route, node => held.Quantity[node]))),
            ],
        };
    }

    /// <summary>
    /// By period, apart from orders: what it takes to keep up with the scenario that has sold the most.
    /// </summary>
    private static double[] MostServed(SolvedModel relaxed, int market)
    {
        var problem = relaxed.Model.Problem;
        var tree = problem.Tree;
        var sales = relaxed
            .Model.Sales.Where(sale => sale.Market == market)
            .Select(sale => relaxed.ByNode(sale.Sold))
            .ToList();
        var delivered = relaxed
            .Model.Deliveries.Where(each => each.Queue.Market == market)
            .Select(each => relaxed.ByNode(each.Delivered))
            .ToList();
        var soFar = new double[tree.Nodes.Count];
        foreach (var (index, node) in tree.Nodes.Index())
        {
            var before = node.Parent is { } parent ? soFar[parent] : -problem.Opening.Backlog[market];
            soFar[index] = before + sales.Sum(sold => sold[index]) - delivered.Sum(sold => sold[index]);
        }

        var most = tree.Summarise(node => Math.Max(0, soFar[node])).High;
        return Grid.Row(tree.Periods, period => Math.Max(0, most[period] - most.ElementAtOrDefault(period - 1)));
    }
}
