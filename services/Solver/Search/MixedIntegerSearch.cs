using Planwright.Contracts.Options;
using Planwright.Optimisation;
using Planwright.Solver.Model;
using Planwright.Solver.Search.Anytime;
using Planwright.Solver.Search.Lots;

namespace Planwright.Solver.Search;

/// <summary>
/// Searches the whole-number choices of a model: by <see cref="LotSearch"/> where that suits it, and else by
/// <see cref="AnytimeSearch"/>.
/// </summary>
internal sealed class MixedIntegerSearch(IEngine engine, SolveLimits limits, Func<SolveLimits> finishing)
{
    /// <returns>How the last search ended, and the best settled solution if there is one.</returns>
    public (SolveStatus Status, SolvedModel? Best) Solve(PlanModel model)
    {
        // Whoever names another engine gets that engine's own search.
        var hasLotRules = model.Network.Operations.Any(operation => operation.HasLotRule);
        if (
            hasLotRules
            || model.Problem.Options.Solver is not (null or Engine.Highs)
            || LotSearch.Solve(model, limits) is not { } lots
        )
        {
            var (status, best) = SolveAny(model, null, double.PositiveInfinity);
            return (
                status,
                best is { Solution.Status: SolveStatus.Optimal } && hasLotRules
                    ? new IntegerFixing(engine, MayGoUnsettled(model) ? limits : finishing()).WithoutSurplus(best)
                    : best
            );
        }

        var settled = Settle(model, lots);
        return
            settled is not null
            && (limits.IsMet(settled.Solution.Objective, lots.Bound) || limits.Deadline.SecondsLeft == 0)
            ? (lots.Status, settled with { Bound = lots.Bound })
            : SolveAny(model, settled, lots.Bound);
    }

    /// <summary>With curved rules, it searches again as long as settling finds new tangents.</summary>
    private (SolveStatus Status, SolvedModel? Best) SolveAny(PlanModel model, SolvedModel? best, double bound)
    {
        var problem = model.Problem;
        while (true)
        {
            var solution = AnytimeSearch.Solve(model, limits, finishing());
            if (solution.Status is SolveStatus.Infeasible or SolveStatus.Unbounded)
            {
                return (solution.Status, null);
            }

            var tangents = problem.Tangents.Added;
            var settled = solution.Found || best is null ? Settle(model, solution) : null;
            best = settled?.Solution.Objective > (best?.Solution.Objective ?? double.NegativeInfinity) ? settled : best;
            bound = new[] { bound, solution.Bound, settled?.Bound ?? bound }.Min();
            var isMet = best is not null && limits.IsMet(best.Solution.Objective, bound);
            if (isMet || problem.Tangents.Added == tangents || limits.HasEnded)
            {
                return (solution.Status, best is null ? null : best with { Bound = bound });
            }

            model = Formulation.Build(problem with { KnownStarts = best?.Choices() ?? problem.KnownStarts });
        }
    }

    /// <summary>A very large plan is not kept waiting for its quantities to be solved once more.</summary>
    private static bool MayGoUnsettled(PlanModel model) =>
        QuickPlan.Suits(model) && !model.AgeMovements.OfType<StockIssue>().Any();

    private SolvedModel? Settle(PlanModel model, Solution solution)
    {
        var found = new SolvedModel(model, solution);
        if (!solution.Found || !MayGoUnsettled(model))
        {
            return new IntegerFixing(engine, finishing()).Settle(found);
        }

        var settled = limits.HasEnded ? null : new IntegerFixing(engine, limits).Settle(found);
        return settled is { Solution.Status: SolveStatus.Optimal } ? settled : IntegerFixing.AsFound(found);
    }
}
