using Planwright.Common.Optimisation;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Text;
using Planwright.Solver.Diagnosis;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search;

/// <summary>From a problem to a plan: solve, settle the whole-number choices, price capacity, and break ties as a planner would.</summary>
internal sealed class PlanSearch(IEngine engine, Remarks remarks, CancellationToken cancellation)
{
    /// <summary>In seconds. Once a search has an answer, the quick solves that finish it may run this far past the time limit.</summary>
    private const double Grace = 30;

    private string stage = "building the model";
    private (double Best, double Bound) standing = (double.NegativeInfinity, double.PositiveInfinity);

    public string Describe() => standing is var (best, bound) && double.IsFinite(best) && double.IsFinite(bound)
        ? $"best {best.Readable()}, bound {bound.Readable()}, gap {Gap(best, bound).Percent()}"
        : stage;

    /// <exception cref="RunFailedException">There is no plan, or none was found in time.</exception>
    public Plan Solve(PlanningProblem problem)
    {
        var deadline = Deadline.In(problem.Options.TimeLimit);
        var chosen = problem.Targets.Where(priced => TargetPricing.IsChosen(problem.Network, priced.Target)).ToList();
        if (chosen.Count > 0 && !problem.Options.ServeAll)
        {
            var unbuffered = Solve(problem with { Targets = [.. problem.Targets.Except(chosen)] }, Deadline.In(deadline.SecondsLeft / 2));
            problem = problem with { SalesFloor = SalesByMarket(problem, unbuffered) };
        }

        var plan = Solve(problem, deadline);
        if (plan.Status == PlanStatus.Feasible)
        {
            var distance = plan.Bound is { } bound ? $"within {Gap(plan.Objective, bound).Percent()} of the best" : "not proven to be near the best";
            remarks.Warnings.Add($"The search stopped with a plan that is {distance}. Raise --time-limit to search on.");
        }

        return plan;
    }

    private static double Gap(double objective, double bound) => Math.Max(0, bound - objective) / Math.Max(1e-6, Math.Abs(objective));

    private static double[][] SalesByMarket(PlanningProblem problem, Plan plan)
    {
        var sales = plan.Sales.ToLookup(sale => sale.Market);
        return Grid.Of(problem.Network.Markets.Count, problem.Tree.Nodes.Count, (market, node) => sales[market].Sum(sale => sale.Quantity[node]));
    }

    private Plan Solve(PlanningProblem problem, Deadline deadline)
    {
        var model = Formulation.Build(problem);
        stage = $"{model.Program.VariableCount.Counted("variable")}, {model.Program.RowCount.Counted("constraint")}";
        var solution = engine.Solve(model.Program, new SolveLimits(problem.Options.Gap, deadline, cancellation)
        {
            Progress = (best, bound) => standing = (best, bound),
        });
        var finishing = new SolveLimits(problem.Options.Gap, Deadline.In(deadline.SecondsLeft + Grace), cancellation);
        var solved = solution.Status switch
        {
            SolveStatus.Infeasible => throw new Conflict(problem, engine, cancellation).Explain(),
            SolveStatus.Unbounded => throw MissingLimit.Explain(model, engine, finishing),
            _ when model.Program.Integers.Count > 0 => new Settling(engine, finishing).Settle(new SolvedModel(model, solution)),
            _ => solution.Found ? new SolvedModel(model, solution) : null,
        } ?? throw new RunFailedException(
            FailureKind.OutOfTime,
            $"No plan was found within the time limit of {problem.Options.TimeLimit.Readable()} s. Raise --time-limit, or use fewer scenarios.");

        var (objective, shadowPrices) = (solved.Solution.Objective, solved.ShadowPrices());
        var bound = Math.Max(objective, Math.Min(solution.Bound, solved.Bound));
        var preferred = BreakTies(solved, finishing);

        // Engines stop on an absolute gap of 1e-6 too, and their sums carry rounding.
        var proven = bound - objective <= (problem.Options.Gap + 1e-9) * Math.Abs(objective) + 2e-6;
        return new Plan(
            proven ? PlanStatus.Optimal : PlanStatus.Feasible,
            objective,
            double.IsFinite(bound) ? bound : null,
            engine.NameFor(model.Program).Spelt(),
            preferred.Starts(),
            preferred.Sales(),
            problem.Targets,
            shadowPrices);
    }

    private SolvedModel BreakTies(SolvedModel solved, SolveLimits limits)
    {
        if (solved.Solution.Status != SolveStatus.Optimal)
        {
            return solved;
        }

        var program = solved.Model.Program;
        program.KeepOnlyOptima(solved.Solution);
        program.ReplaceObjective(-1 * solved.Model.Dislikes);
        return engine.Solve(program, limits) is { Found: true } preferred ? solved with { Solution = preferred } : solved;
    }
}
