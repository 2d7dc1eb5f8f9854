using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Lots;

/// <summary>Branch and price for products that share nothing but capacity. See docs/lot-sizing-search.md.</summary>
internal sealed class LotSearch(LotProblem problem, WorkCounter effort, SolveLimits limits)
{
    private const double ShareOfNeighbourhoods = 0.3;

    /// <summary>In pivots times lots, which comes to a few seconds.</summary>
    private const long MostWorkWithoutPlan = 50_000_000;

    private readonly Incumbent best = new(problem, limits.Gap);

    /// <returns>
    /// A solution whose values are only the starts and setups, ready for settling. Null if an engine suits the model
    /// better, or if no plan was found.
    /// </returns>
    public static Solution? Solve(PlanModel model, SolveLimits limits)
    {
        var effort = new WorkCounter(limits);
        return LotReader.Read(model) is { } read && RootRelaxation.Solve(read, effort) is var (problem, master)
            ? new LotSearch(problem, effort, limits).Solve(master, model.Program)
            : null;
    }

    private Solution? Solve(LotMasterProblem master, LinearProgram program)
    {
        var root = master.Save();
        var rootBound = master.Bound(problem.NothingChosen());
        new DivingHeuristic(problem, effort, best).Round(master);
        var bound = problem.Ceiling - Math.Max(rootBound, Branch(root));
        var status = limits.IsMet(best.Objective, bound) ? SolveStatus.Optimal : SolveStatus.Feasible;
        return best.Exists
            ? new Solution(status)
            {
                Objective = best.Objective,
                Bound = bound,
                Values = best.Values(program),
            }
            : null;
    }

    /// <returns>A cost that no plan is below.</returns>
    private double Branch(MasterBasis root)
    {
        var tree = new SetupTree(problem, effort, best);
        var neighbourhoods = new NeighbourhoodSearch(problem, effort, best, root);
        tree.Plant(problem.NothingChosen(), root);
        while (
            !tree.IsDone
            && !effort.IsOutOfTime
            && (best.Exists || effort.Pivots * problem.Lots.Length < MostWorkWithoutPlan)
        )
        {
            tree.Step();
            if (best.Exists && !tree.IsDone && neighbourhoods.Pivots < ShareOfNeighbourhoods * effort.Pivots)
            {
                neighbourhoods.SearchNext(tree.SetUp);
            }

            limits.Progress?.Invoke(best.Objective, problem.Ceiling - tree.Bound);
        }

        return tree.Bound;
    }
}
