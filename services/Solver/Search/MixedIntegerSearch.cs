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
        if (model.Network.Operations.Any(operation => operation.HasLotRule))
        {
            return SolveFromFirstPlan(model);
        }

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

    /// <summary>An engine may find no plan with lots in time, so it is given one to start from.</summary>
    private (SolveStatus Status, SolvedModel? Best) SolveFromFirstPlan(PlanModel model)
    {
        var problem = model.Problem;
        var first = problem is { SearchesAnchors: false, SearchesLastAges: false }
            ? new FirstPlan(problem, finishing()).Build()
            : null;
        var settled = first is null ? null : Settle(model, first);
        var bound = first?.Bound ?? double.PositiveInfinity;
        if (settled is not null)
        {
            limits.Progress?.Invoke(settled.Solution.Objective, bound);
        }

        var (status, best) =
            settled is not null && limits.Deadline.SecondsLeft == 0
                ? (SolveStatus.Feasible, settled with { Bound = bound })
                : SolveByEngine(problem, settled, bound, first?.Values);
        return (status, best is null ? null : new IntegerFixing(engine, finishing()).WithoutSurplus(best));
    }

    /// <summary>With curved rules, it searches again as long as settling finds new tangents.</summary>
    private (SolveStatus Status, SolvedModel? Best) SolveByEngine(
        PlanningProblem problem,
        SolvedModel? best,
        double bound,
        double[]? start = null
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
            model.Program.Start = start;
            var solution = engine.Solve(model.Program, limits);
            if (solution.Status is SolveStatus.Infeasible or SolveStatus.Unbounded)
            {
                return (solution.Status, null);
            }

            var tangents = problem.Tangents.Added;
            var settled = solution.Found || start is null || best is null ? Settle(model, solution) : null;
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
