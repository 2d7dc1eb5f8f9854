using Planwright.Common.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search;

/// <summary>Searches the whole-number choices of a model. With curved rules, it searches again as long as settling finds new tangents.</summary>
internal sealed class MixedIntegerSearch(IEngine engine, SolveLimits limits, Func<SolveLimits> finishing)
{
    /// <returns>How the engine's last search ended, and the best settled solution if there is one.</returns>
    public (SolveStatus Status, SolvedModel? Best) Solve(PlanModel model)
    {
        var (problem, bound) = (model.Problem, double.PositiveInfinity);
        SolvedModel? best = null;
        while (true)
        {
            var relaxed = engine.Tighten(model, limits with { Deadline = Deadline.In(limits.Deadline.SecondsLeft / 4) });
            var solution = engine.Solve(model.Program, limits);
            if (solution.Status is SolveStatus.Infeasible or SolveStatus.Unbounded)
            {
                return (solution.Status, null);
            }

            var tangents = problem.Tangents.Added;
            var settled = new Settling(engine, finishing()).Settle(new SolvedModel(model, solution));
            best = settled?.Solution.Objective > (best?.Solution.Objective ?? double.NegativeInfinity) ? settled : best;
            bound = new[] { bound, relaxed, solution.Bound, settled?.Bound ?? bound }.Min();
            if (problem.Tangents.Added == tangents || solution.Status != SolveStatus.Optimal || (best is not null && limits.IsMet(best.Solution.Objective, bound)))
            {
                return (solution.Status, best is null ? null : best with { Bound = bound });
            }

            model = Formulation.Build(problem);
        }
    }
}
