using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search;

/// <summary>
/// A plan in whole lots, for a search to start from and to fall back on. With scenarios, the lots are chosen for one
/// path, which is far cheaper: the demand that the relaxation is able to serve.
/// </summary>
internal sealed class FirstPlan(PlanningProblem problem, SolveLimits limits)
{
    /// <returns>A solution to be settled, with the relaxation's bound; null if none was found.</returns>
    public Solution? Build()
    {
        using var whole = new LotForLot(problem, limits);
        if (whole.Relax() is not { } relaxed)
        {
            return null;
        }

        var onPath = problem.Tree.Scenarios.Count > 1 ? LotsOnPath(relaxed) : null;

        // Rounding the whole tree is dear, so it comes last where there are lots to follow.
        var found = onPath is null
            ? whole.Round(relaxed.Solution) ?? Following(problem.KnownStarts)
            : Following(onPath) ?? Following(problem.KnownStarts) ?? whole.Round(relaxed.Solution);
        return found is null ? null : found with { Bound = relaxed.Solution.Bound };
    }

    private Solution? Following(double[][]? starts)
    {
        if (starts is null)
        {
            return null;
        }

        using var lots = new LotForLot(problem, limits);
        return lots.Follow(starts);
    }

    /// <returns>By operation and node of the whole tree.</returns>
    private double[][]? LotsOnPath(SolvedModel relaxed)
    {
        var tree = problem.Tree;
        var demand = Grid.Row(problem.Network.Markets.Count, market => MostServed(relaxed, market));
        var route = tree.Scenarios[0].Nodes;
        using var path = new LotForLot(
            problem with
            {
                Tree = ScenarioTree.Fan(tree.Start, tree.Periods, [new DemandPath("path", 1, demand)]),
                Options = problem.Options.WithoutStudies(),
                Families = [],
                Held =
                [
                    .. problem.Held.Select(held =>
                        (held.Operation, Array.ConvertAll(route, node => held.Quantity[node]))
                    ),
                ],
                SalesFloor = null,
            },
            limits
        );
        return path.Relax() is { } start && path.Round(start.Solution) is { } rounded
            ?
            [
                .. (start with { Solution = rounded })
                    .Choices()
                    .Select(starts => tree.Nodes.Select(node => starts[node.Period]).ToArray()),
            ]
            : null;
    }

    /// <summary>
    /// By period, apart from orders: what it takes to keep up with the scenario that has sold the most.
    /// </summary>
    private double[] MostServed(SolvedModel relaxed, int market)
    {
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
