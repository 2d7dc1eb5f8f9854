using Planwright.Common.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search;

/// <summary>Solves that add rows as they find them to be needed.</summary>
internal static class Refining
{
    private const int MostTangentRounds = 500;
    private const int MostCoverRounds = 30;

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

    /// <summary>Tightens a mixed-integer model's relaxation, so that its search starts from a good bound.</summary>
    /// <returns>That bound.</returns>
    public static double Tighten(this IEngine engine, PlanModel model, SolveLimits limits)
    {
        var (covers, integers) = (LotCover.For(model), model.Program.Integers.ToList());
        var bound = double.PositiveInfinity;
        model.Program.Integers.Clear();
        for (var round = 0; round < MostCoverRounds && engine.SolveExactly(model, limits) is { Status: SolveStatus.Optimal } relaxed; round++)
        {
            bound = relaxed.Bound;
            var broken = covers.SelectMany(cover => cover.BrokenBy(relaxed)).ToList();
            broken.ForEach(model.Require);
            if (broken.Count == 0)
            {
                break;
            }
        }

        model.Program.Integers.AddRange(integers);
        return bound;
    }
}
