using Planwright.Contracts.Options;
using Planwright.Optimisation;
using Planwright.Solver.Model;
using Planwright.Solver.Model.Parts;

namespace Planwright.Solver.Search;

/// <summary>
/// Makes a plan issue its oldest stock first. It fixes the ages that each issue would take, and solves for the rest.
/// Binaries are searched only if that leaves a gap, and they are few enough to close it.
/// </summary>
internal sealed class IssueOrderSearch(IEngine engine, SolveLimits limits, Func<SolveLimits> finishing)
{
    private const int MostBinaries = 400;

    /// <param name="relaxed">The problem solved without <see cref="FirstExpiredFirstOut"/>.</param>
    public (SolveStatus Status, SolvedModel? Found) Solve(PlanningProblem problem, SolvedModel relaxed)
    {
        var lastAges = FirstExpiredFirstOut.LastAges(relaxed.Model, relaxed.Solution);
        var model = Formulation.Build(relaxed.Model.Problem with { LastAges = lastAges });
        var solution = engine.SolveExactly(model, finishing());
        var ordered = solution.Found ? new SolvedModel(model, solution) { Bound = relaxed.Bound } : null;
        if (ordered is not null && (limits.IsMet(solution.Objective, relaxed.Bound) || !IsWorthSearching(model)))
        {
            return (SolveStatus.Feasible, ordered);
        }

        var withBinaries = Formulation.Build(problem with { SearchesLastAges = true });
        var within = ordered is null ? finishing() : limits;
        var (status, searched) = new MixedIntegerSearch(engine, within, finishing).Solve(withBinaries);
        var best = new[] { ordered, searched }.OfType<SolvedModel>().MaxBy(candidate => candidate.Solution.Objective);
        return (
            status,
            best is null ? null : best with { Bound = Math.Min(relaxed.Bound, searched?.Bound ?? relaxed.Bound) }
        );
    }

    private bool IsWorthSearching(PlanModel model) =>
        limits.Deadline.SecondsLeft > 0
        && model.Problem.Options.Solver != Engine.Glop
        && model.AgeMovements.OfType<StockIssue>().Sum(issue => issue.Ages.Count - 1) <= MostBinaries;
}
