using Planwright.Common.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Lots;

/// <summary>Branch and price for products that share nothing but capacity. See docs/lot-sizing-search.md.</summary>
internal sealed class LotSearch
{
    /// <summary>The work of a pivot grows with the square of this.</summary>
    private const int MostRows = 500;

    private const double MostOversizeShare = 0.1;
    private const double ShareOfNeighbourhoods = 0.3;

    /// <summary>In pivots times lots, which comes to a few seconds.</summary>
    private const long MostWorkWithoutPlan = 50_000_000;

    private readonly LotProblem problem;
    private readonly SolveLimits limits;
    private readonly Effort effort;
    private readonly Incumbent best;

    private LotSearch(LotProblem problem, SolveLimits limits) =>
        (this.problem, this.limits, effort, best) = (problem, limits, new Effort(limits), new Incumbent(problem, limits.Gap));

    /// <returns>
    /// A solution whose values are only the starts and setups, ready for settling. Null if an engine suits the model better, or if
    /// no plan was found.
    /// </returns>
    public static Solution? Solve(PlanModel model, SolveLimits limits) =>
        LotReader.Read(model) is { Rows: <= MostRows } problem ? new LotSearch(problem, limits).Solve(model.Program) : null;

    private Solution? Solve(LinearProgram program)
    {
        var blend = new Blend(problem, effort);
        if (!blend.Begin() || !blend.Solve(problem.NothingChosen(), best.Cutoff) || LeansOnOversizeLots(blend))
        {
            return null;
        }

        var (root, rootBound) = (blend.Save(), blend.Bound(problem.NothingChosen()));
        new Rounding(problem, effort, best).Round(blend);
        var bound = problem.Ceiling - Math.Max(rootBound, Branch(root));
        var status = limits.IsMet(best.Objective, bound) ? SolveStatus.Optimal : SolveStatus.Feasible;
        return best.Exists ? new Solution(status) { Objective = best.Objective, Bound = bound, Values = best.Values(program) } : null;
    }

    /// <summary>A blend can average lots that would never fit. Its bound is then weak, where an engine's cuts are strong.</summary>
    private bool LeansOnOversizeLots(Blend blend)
    {
        var (made, oversize) = (new double[problem.Lots.Length], new double[problem.Lots.Length]);
        blend.Average(run => run.Quantity, made);
        blend.Average(run => Math.Max(0, run.Quantity - problem.Largest(run.Lot)), oversize);
        return oversize.Sum() > MostOversizeShare * made.Sum();
    }

    /// <returns>A cost that no plan is below.</returns>
    private double Branch(Basis root)
    {
        var (tree, neighbourhoods) = (new SetupTree(problem, effort, best), new Neighbourhoods(problem, effort, best, root));
        tree.Plant(problem.NothingChosen(), root);
        while (!tree.IsDone && !effort.IsOutOfTime && (best.Exists || effort.Pivots * problem.Lots.Length < MostWorkWithoutPlan))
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
