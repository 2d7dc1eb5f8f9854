using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search;

/// <summary>Solves that add rows as they find them to be needed.</summary>
internal static class RowGeneration
{
    private const int MostTangentRounds = 500;
    private const int MostCoverRounds = 30;
    private const double Slack = 1e-6;

    /// <summary>Solves a continuous model until its solution keeps every curved rule.</summary>
    public static Solution SolveExactly(this IEngine engine, PlanModel model, SolveLimits limits)
    {
        for (var round = 0; round < MostTangentRounds; round++)
        {
            var solution = engine.Solve(model.Program, limits);
            if (!solution.Found || !model.AddTangents(solution))
            {
                return solution;
            }
        }

        return new Solution(SolveStatus.OutOfTime);
    }

    /// <summary>
    /// Finds the lot covers that tighten a mixed-integer problem's relaxation. Only those that bind in the end are
    /// kept: they give the same bound, and the others would slow every node of the search.
    /// </summary>
    /// <returns>The problem's model with those rows, and that bound.</returns>
    public static (PlanModel Model, double Bound) Tighten(
        this IEngine engine,
        PlanningProblem problem,
        SolveLimits limits
    )
    {
        var relaxed = Formulation.Build(problem);
        relaxed.Program.Integers.Clear();
        var covers = LotSizingCuts.For(relaxed);
        var bound = double.PositiveInfinity;
        List<Constraint> added = [],
            binding = [];
        for (
            var round = 0;
            round < MostCoverRounds && engine.SolveExactly(relaxed, limits) is { Status: SolveStatus.Optimal } solution;
            round++
        )
        {
            bound = solution.Bound;
            binding = added.FindAll(cover => solution[cover.Expression] < cover.Lower + Slack);
            var broken = covers.SelectMany(cover => cover.BrokenBy(solution)).ToList();
            if (broken.Count == 0)
            {
                break;
            }

            broken.ForEach(relaxed.Require);
            added.AddRange(broken);
        }

        // Every build numbers its variables alike, so rows carry over.
        var model = Formulation.Build(problem);
        binding.ForEach(model.Require);
        return (model, bound);
    }
}
