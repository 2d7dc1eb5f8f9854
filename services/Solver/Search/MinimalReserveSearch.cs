using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search;

/// <summary>
/// Makes a plan's reserves honest. Binaries are slow here, so they are searched only if anchoring leaves a gap.
/// </summary>
internal sealed class MinimalReserveSearch(IEngine engine, SolveLimits limits, Func<SolveLimits> finishing)
{
    /// <param name="relaxed">The problem solved without the rules of <see cref="Model.Parts.MinimalReserves"/>.</param>
    public (SolveStatus Status, SolvedModel? Found) Solve(PlanningProblem problem, SolvedModel relaxed)
    {
        var anchored = new ReserveFixingHeuristic(engine, finishing()).Anchor(relaxed);
        if (
            anchored is not null
            && (limits.IsMet(anchored.Solution.Objective, relaxed.Bound) || limits.Deadline.SecondsLeft == 0)
        )
        {
            return (SolveStatus.Feasible, anchored);
        }

        var withBinaries = Formulation.Build(problem with { SearchesAnchors = true });
        var (status, searched) = new MixedIntegerSearch(engine, limits, finishing).Solve(withBinaries);
        var best = new[] { anchored, searched }.OfType<SolvedModel>().MaxBy(candidate => candidate.Solution.Objective);

        // With the order of issues fixed, the search saw only a part of the problem.
        var bound = problem.LastAges is null
            ? Math.Min(relaxed.Bound, searched?.Bound ?? relaxed.Bound)
            : relaxed.Bound;
        return (status, best is null ? null : best with { Bound = bound });
    }
}
