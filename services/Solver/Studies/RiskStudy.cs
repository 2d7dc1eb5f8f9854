using Planwright.Common.Optimisation;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Text;
using Planwright.Solver.Model;
using Planwright.Solver.Search;

namespace Planwright.Solver.Studies;

/// <summary>The plans of Calfa et al. that limit risk or set cases side by side.</summary>
internal sealed class RiskStudy(PlanSearch search, IEngine engine, CancellationToken cancellation)
{
    /// <summary>A limit at the very least that is possible would be at the mercy of rounding.</summary>
    private const double Ease = 1e-5;

    /// <param name="certain">The same problem with the forecast for its tree.</param>
    public Plan Solve(PlanningProblem problem, PlanningProblem certain)
    {
        var options = problem.Options;
        if (options.Risk is not null && problem.Tree.Scenarios.Count == 1 && options.Risk.IsDeviation())
        {
            throw RunFailedException.BadInput($"--risk {options.Risk} needs several scenarios, and this plan has one. Use a stochastic method, on data with uncertainty.");
        }

        var neutralProblem = problem with { Options = options with { Risk = null, RiskLimit = null } };
        var neutral = search.Solve(neutralProblem);
        var alternatives = options.Cases ? Cases(neutralProblem, certain, neutral) : [];
        if (options.Risk is not { } risk || (options.RiskLimit is null && options.Points is null))
        {
            return neutral with { Alternatives = alternatives };
        }

        var (unlimited, violations) = Measure(problem, risk, neutral);
        problem = problem with { TypicalDeviation = Math.Sqrt(options.RiskLimit is > 0 and var given && given < unlimited ? given : Math.Max(unlimited, 1e-6)) };
        if (options.Points is { } points)
        {
            return neutral with { Alternatives = [.. alternatives, .. Frontier(problem, risk, violations, unlimited, points)] };
        }

        var limited = Limited(problem);
        return limited with { Alternatives = options.Cases ? [.. alternatives, Replayed("risk limit", problem, limited)] : [] };
    }

    /// <summary>The first-stage decisions of a plan, by node of the problem's tree.</summary>
    public static List<(int, double[])> FirstStage(PlanningProblem problem, Plan plan) =>
    [
        .. from operation in problem.Network.Operations.Index()
           where !operation.Item.ToOrder
           select (operation.Index, Grid.Row(problem.Tree.Nodes.Count, node => plan.Decided(problem.Tree, operation.Index, node))),
    ];

    /// <summary>Deterministic; its targets held under uncertainty; and free targets. With certain output, all its first-stage starts are held.</summary>
    private List<Alternative> Cases(PlanningProblem problem, PlanningProblem certain, Plan neutral)
    {
        var deterministic = search.Solve(certain with { Options = problem.Options });
        var held = FirstStage(certain, deterministic).Where(start => problem.Tree.Shortfalls.Count == 0 || problem.Tree.ShortfallsOf(start.Item1) is not null)
            .Select(start => (start.Item1, problem.Tree.Nodes.Select(node => start.Item2[node.Period]).ToArray())).ToList();
        try
        {
            var kept = search.Solve(problem with { Held = held, MoveCost = problem.Options.MoveCost });
            return [new(Alternative.Deterministic, deterministic), new(Alternative.Held, kept), new(Alternative.Free, neutral)];
        }
        catch (RunFailedException error) when (error.Failure.Kind == FailureKind.NoFeasiblePlan)
        {
            throw new RunFailedException(error.Failure with { Cause = "The deterministic plan cannot be held in every scenario. Give --move-cost, to let it move. These conflict:" });
        }
    }

    /// <summary>ε-constraints from the risk-neutral plan downward, each solved from the last. Squares are spaced evenly in their roots.</summary>
    private List<Alternative> Frontier(PlanningProblem problem, RiskChoice risk, double violations, double unlimited, int points)
    {
        // Risk could always be lowered by breaking the plants' bounds, which no planner would choose.
        var least = Least(problem, violations);
        var power = risk.IsSquared() ? 2.0 : 1;
        var (low, high) = (risk.IsSquared() ? Math.Sqrt(Math.Max(0, least)) : least, risk.IsSquared() ? Math.Sqrt(Math.Max(0, unlimited)) : unlimited);
        var steps = high - low > Ease * Math.Abs(high) ? Enumerable.Range(0, points) : [0];
        var plans = steps.Select(step => Math.Pow(double.Lerp(high, low, step / (risk.IsDeviation() ? points : Math.Max(1, points - 1.0))) + Ease * (high - low) + 1e-9 * Math.Abs(high), power))
            .Select(limit => problem with { Options = problem.Options with { RiskLimit = limit } })
            .Select(point => (Problem: point, Plan: search.Solve(point))).ToList();
        return [.. plans.AsEnumerable().Reverse().Select(point => Replayed(Alternative.Point, point.Problem, point.Plan))];
    }

    /// <summary>A limit on a deviation can be met by throwing profit away in good scenarios, which nobody would do. So its targets are also played for profit.</summary>
    private Alternative Replayed(string name, PlanningProblem problem, Plan plan) => new(name, plan)
    {
        Limit = problem.Options.RiskLimit,
        Replayed = search.Solve(problem with { Options = problem.Options with { Risk = null, RiskLimit = null }, Held = FirstStage(problem, plan) }),
    };

    private Plan Limited(PlanningProblem problem)
    {
        try
        {
            return search.Solve(problem);
        }
        catch (RunFailedException error) when (error.Failure.Kind == FailureKind.NoFeasiblePlan)
        {
            throw new RunFailedException(
                FailureKind.NoFeasiblePlan,
                $"No plan keeps {problem.Options.Risk} within the --risk-limit of {problem.Options.RiskLimit?.Readable()}. The least that can be met is {Least(problem, null):G8}.");
        }
    }

    /// <summary>The risk and the violations of the risk-neutral plan. Its recourse is found again in a model that books each scenario's profit.</summary>
    private (double Risk, double Violations) Measure(PlanningProblem problem, RiskChoice risk, Plan neutral)
    {
        var linear = problem.Options with { Risk = risk with { Measure = RiskMeasure.UnmetDemand }, RiskLimit = null };
        var model = Formulation.Build(problem with { Options = linear, Held = FirstStage(problem, neutral), Settled = neutral.Starts });
        var (profits, solution) = (model.ProfitByScenario(), Solve(model));
        return (
            risk.Measure == RiskMeasure.UnmetDemand ? solution[model.Risk]
                : RiskFigures.Of(risk.Measure, problem.Tree.Scenarios, profits.ConvertAll(profit => solution[profit]), problem.Options.CvarLevel),
            solution[model.Violations]);
    }

    private double Least(PlanningProblem problem, double? mostViolations)
    {
        var model = Formulation.Build(problem with { Options = problem.Options with { RiskLimit = null } });
        if (mostViolations is { } most)
        {
            model.Require(model.Violations <= most * (1 + Ease) + 1e-7);
        }

        model.Program.ReplaceObjective(-1 / Math.Pow(problem.Options.Risk?.IsSquared() == true ? problem.TypicalDeviation : 1, 2) * model.Risk);
        return Solve(model)[model.Risk] + 0.0;
    }

    private Solution Solve(PlanModel model) =>
        engine.SolveExactly(model, new SolveLimits(model.Problem.Options.Gap, Deadline.In(model.Problem.Options.TimeLimit), cancellation)) is { Found: true } solution
            ? solution
            : throw new RunFailedException(FailureKind.OutOfTime, "The range of the risk could not be found within the time limit. Raise --time-limit.");
}
