using Planwright.Contracts.Options;
using Planwright.Optimisation;
using Planwright.Solver.Model;
using Planwright.Solver.Search.Lots;

namespace Planwright.Solver.Search;

/// <summary>
/// Searches the whole-number choices of a model: by <see cref="LotSearch"/> where that suits it, and else by the
/// engine.
/// </summary>
internal sealed class MixedIntegerSearch(IEngine engine, SolveLimits limits, Func<SolveLimits> finishing)
{
    /// <returns>How the last search ended, and the best settled solution if there is one.</returns>
    public (SolveStatus Status, SolvedModel? Best) Solve(PlanModel model)
    {
        // Whoever names another engine gets that engine's own search.
        if (
            model.Problem.Options.Solver is not (null or Engine.Highs)
            || LotSearch.Solve(model, limits) is not { } lots
        )
        {
            return SolveByEngine(model.Problem, null, double.PositiveInfinity);
        }

        var settled = Settle(model, lots);
        return
            settled is not null
            && (limits.IsMet(settled.Solution.Objective, lots.Bound) || limits.Deadline.SecondsLeft == 0)
            ? (lots.Status, settled with { Bound = lots.Bound })
            : SolveByEngine(model.Problem, settled, lots.Bound);
    }

    /// <summary>With curved rules, it searches again as long as settling finds new tangents.</summary>
    private (SolveStatus Status, SolvedModel? Best) SolveByEngine(
        PlanningProblem problem,
        SolvedModel? best,
        double bound
    )
    {
        while (true)
        {
            var (model, relaxed) = engine.Tighten(
                problem,
                limits with
                {
                    Deadline = Deadline.In(limits.Deadline.SecondsLeft / 4),
                }
            );
            var solution = engine.Solve(model.Program, limits);
            if (solution.Status is SolveStatus.Infeasible or SolveStatus.Unbounded)
            {
                return (solution.Status, null);
            }

            var tangents = problem.Tangents.Added;
            var settled = Settle(model, solution);
            best = settled?.Solution.Objective > (best?.Solution.Objective ?? double.NegativeInfinity) ? settled : best;
            bound = new[] { bound, relaxed, solution.Bound, settled?.Bound ?? bound }.Min();
            var isMet = best is not null && limits.IsMet(best.Solution.Objective, bound);
            if (isMet || problem.Tangents.Added == tangents || solution.Status != SolveStatus.Optimal)
            {
                return (solution.Status, best is null ? null : best with { Bound = bound });
            }
        }
    }

    private SolvedModel? Settle(PlanModel model, Solution solution) =>
        new IntegerFixing(engine, finishing()).Settle(new SolvedModel(model, solution));
}
