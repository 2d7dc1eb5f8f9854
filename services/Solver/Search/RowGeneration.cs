using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search;

/// <summary>Solves that add rows as they find them to be needed.</summary>
internal static class RowGeneration
{
    private const int MostTangentRounds = 500;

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
}
