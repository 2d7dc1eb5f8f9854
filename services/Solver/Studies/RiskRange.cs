using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Optimisation;
using Planwright.Solver.Model;
using Planwright.Solver.Search;

namespace Planwright.Solver.Studies;

/// <summary>
/// The risks between which a limit is of use: that of the risk-neutral plan, and the least that any plan has.
/// </summary>
internal sealed class RiskRange(IEngine engine, CancellationToken cancellation)
{
    /// <summary>A limit at the very least that is possible would be at the mercy of rounding.</summary>
    public const double Ease = 1e-5;

    private const double RiskOverProfit = 1000;

    /// <summary>
    /// The risk and the violations of the risk-neutral plan. Its recourse is found again in a model that books each
    /// scenario's profit.
    /// </summary>
    public (double Risk, double Violations) Measure(PlanningProblem problem, RiskChoice risk, Plan neutral)
    {
        var linear = problem.Options with { Risk = risk with { Measure = RiskMeasure.UnmetDemand }, RiskLimit = null };
        var model = Formulation.Build(
            problem with
            {
                Options = linear,
                Held = FirstStage.Of(problem, neutral),
                Settled = neutral.Choices(problem.Network),
            }
        );
        var profits = model.ProfitByScenario();
        var solution = Solve(model);
        var measured =
            risk.Measure == RiskMeasure.UnmetDemand
                ? solution[model.Risk]
                : RiskFigures.Of(
                    risk.Measure,
                    problem.Tree.Scenarios,
                    profits.ConvertAll(each => solution[each]),
                    problem.Options.CvarLevel
                );
        return (measured, solution[model.Violations]);
    }

    public double Least(PlanningProblem problem, double? mostViolations)
    {
        var model = Formulation.Build(problem with { Options = problem.Options with { RiskLimit = null } });
        if (mostViolations is { } most)
        {
            model.Require(model.Violations <= most * (1 + Ease) + 1e-7);
        }

        // With risk alone to go by, most decisions tie and the simplex method wanders. A little profit leads it most of
        // the way.
        if (model.Program.Integers.Count == 0 && problem.Options.Risk?.IsSquared() == false)
        {
            model.Program.AddToObjective(-RiskOverProfit / model.RiskUnit * model.Risk);
            Solve(model);
        }

        model.Program.ReplaceObjective(-1 / model.RiskUnit * model.Risk);

        // Adding 0 turns −0 into 0, which is how a message should show it.
        return Solve(model)[model.Risk] + 0.0;
    }

    private Solution Solve(PlanModel model)
    {
        var options = model.Problem.Options;
        var limits = new SolveLimits(options.Gap, Deadline.In(options.TimeLimit), cancellation);
        return engine.SolveExactly(model, limits) is { Found: true } solution
            ? solution
            : throw SolveFailures.Explain("The range of the risk was not found", limits.Deadline);
    }
}
