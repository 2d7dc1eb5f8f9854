using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Text;
using Planwright.Optimisation;
using Planwright.Solver.Model;
using Planwright.Solver.Search;

namespace Planwright.Solver.Studies;

/// <summary>The plans of Calfa et al. that limit risk or set cases side by side.</summary>
internal sealed class RiskStudy(
    PlanSearch search,
    IEngine engine,
    Diagnostics diagnostics,
    CancellationToken cancellation
)
{
    private readonly RiskRange range = new(engine, cancellation);

    /// <param name="certain">The same problem with the forecast for its tree.</param>
    public Plan Solve(PlanningProblem problem, PlanningProblem certain)
    {
        var options = problem.Options;
        if (options.Risk is not null && problem.Tree.Scenarios.Count == 1 && options.Risk.IsDeviation())
        {
            throw PlanwrightException.BadInput(
                $"--risk {options.Risk} needs several scenarios, and this plan has one. "
                    + "Use a stochastic method, on data with uncertainty."
            );
        }

        var neutralProblem = problem with { Options = options with { Risk = null, RiskLimit = null } };
        var neutral = search.Solve(neutralProblem);
        var alternatives = options.Cases
            ? Cases(Unwritten(neutralProblem), certain, neutral with { Model = null })
            : [];
        if (options.Risk is not { } risk || options is { LimitsRisk: false, Points: null })
        {
            return neutral with { Alternatives = alternatives };
        }

        var (unlimited, violations) = range.Measure(problem, risk, neutral);
        var typical = options.RiskLimit is > 0 and var limit && limit < unlimited ? limit : Math.Max(unlimited, 1e-6);
        problem = problem with { TypicalDeviation = Math.Sqrt(typical) };
        if (options.Points is { } points)
        {
            return neutral with
            {
                Alternatives = [.. alternatives, .. Frontier(Unwritten(problem), risk, violations, unlimited, points)],
            };
        }

        if (options.RiskAversion is { } aversion)
        {
            var least = range.Least(problem, violations);
            var chosen = LimitAt(risk, least, unlimited, aversion);
            problem = problem with { Options = options with { RiskLimit = chosen } };
            diagnostics.Notes.Add(
                $"The {risk} of the most profitable plan is {unlimited.Readable()}, "
                    + $"and the least is {least.Readable()}. "
                    + $"So --risk-aversion {aversion} limits it to {chosen.Readable()}."
            );
        }

        var limited = Limited(problem);
        return limited with
        {
            Alternatives = options.Cases
                ? [.. alternatives, Replayed("risk limit", Unwritten(problem), limited with { Model = null })]
                : [],
        };
    }

    /// <summary>Only the run's own plan comes with its model.</summary>
    private static PlanningProblem Unwritten(PlanningProblem problem) =>
        problem with
        {
            Options = problem.Options with { ModelFormat = null },
        };

    /// <summary>The aversions from the risk-neutral plan's risk down to the least.</summary>
    private static IEnumerable<double> FrontierAversions(RiskChoice risk, double least, double unlimited, int points)
    {
        var high = Root(risk, unlimited);
        var steps = high - Root(risk, least) > RiskRange.Ease * Math.Abs(high) ? Enumerable.Range(0, points) : [0];
        var intervals = risk.IsDeviation() ? points : Math.Max(1, points - 1.0);
        return steps.Select(step => step / intervals);
    }

    /// <summary>Squares are spaced evenly in their roots.</summary>
    private static double LimitAt(RiskChoice risk, double least, double unlimited, double aversion)
    {
        var high = Root(risk, unlimited);
        var low = Math.Min(high, Root(risk, least));
        var root = double.Lerp(high, low, aversion) + RiskRange.Ease * (high - low) + 1e-9 * Math.Abs(high);
        return Math.Pow(root, risk.IsSquared() ? 2 : 1);
    }

    private static double Root(RiskChoice risk, double value) =>
        risk.IsSquared() ? Math.Sqrt(Math.Max(0, value)) : value;

    /// <summary>
    /// Deterministic; its targets held under uncertainty; and free targets. With certain output, all its first-stage
    /// starts are held.
    /// </summary>
    private List<AlternativePlan> Cases(PlanningProblem problem, PlanningProblem certain, Plan neutral)
    {
        var deterministic = search.Solve(certain with { Options = problem.Options });
        var held = FirstStage
            .Of(certain, deterministic)
            .Where(start =>
                problem.Tree.Shortfalls.Count == 0 || problem.Tree.ShortfallsOf(start.Operation) is not null
            )
            .Select(start => (start.Operation, FirstStage.ByNode(problem.Tree, start.Quantity)))
            .ToList();
        try
        {
            var kept = search.Solve(problem with { Held = held, MoveCost = problem.Options.MoveCost });
            return
            [
                new(AlternativePlan.Deterministic, deterministic),
                new(AlternativePlan.Held, kept),
                new(AlternativePlan.Free, neutral),
            ];
        }
        catch (PlanwrightException error) when (error.Failure.Kind == FailureKind.NoFeasiblePlan)
        {
            var cause =
                "The deterministic plan cannot be held in every scenario. Give --move-cost, to let it move. "
                + "These conflict:";
            throw new PlanwrightException(error.Failure with { Cause = cause });
        }
    }

    /// <summary>ε-constraints from the risk-neutral plan downward, each solved from the last.</summary>
    private List<AlternativePlan> Frontier(
        PlanningProblem problem,
        RiskChoice risk,
        double violations,
        double unlimited,
        int points
    )
    {
        // Risk could always be lowered by breaking the plants' bounds, which no planner would choose.
        var least = range.Least(problem, violations);
        var plans = new Stack<(PlanningProblem Problem, Plan Plan, double Aversion)>();
        foreach (var aversion in FrontierAversions(risk, least, unlimited, points))
        {
            var limit = LimitAt(risk, least, unlimited, aversion);
            var point = problem with { Options = problem.Options with { RiskLimit = limit }, PricesCapacity = false };
            try
            {
                plans.Push((point, search.Solve(point), aversion));
            }
            catch (PlanwrightException error) when (plans.Count > 0)
            {
                diagnostics.Warnings.Add(
                    $"The frontier lacks its point at a risk of {limit:G6}. {error.Failure.Cause}"
                );
            }
        }

        return
        [
            .. plans.Select(point =>
                Replayed(AlternativePlan.Point, point.Problem, point.Plan) with
                {
                    Aversion = point.Aversion,
                }
            ),
        ];
    }

    /// <summary>
    /// A limit on a deviation can be met by throwing profit away in good scenarios, which nobody would do.
    /// So its targets are also played for profit.
    /// </summary>
    private AlternativePlan Replayed(string name, PlanningProblem problem, Plan plan)
    {
        var forProfit = problem.Options with { Risk = null, RiskLimit = null };
        var replayed = search.Solve(
            problem with
            {
                Options = forProfit,
                Held = FirstStage.Of(problem, plan),
                PricesCapacity = false,
            }
        );
        return new AlternativePlan(name, plan) { Limit = problem.Options.RiskLimit, Replayed = replayed };
    }

    private Plan Limited(PlanningProblem problem)
    {
        try
        {
            return search.Solve(problem);
        }
        catch (PlanwrightException error) when (error.Failure.Kind == FailureKind.NoFeasiblePlan)
        {
            throw new PlanwrightException(
                FailureKind.NoFeasiblePlan,
                $"No plan keeps {problem.Options.Risk} within the --risk-limit of "
                    + $"{problem.Options.RiskLimit?.Readable()}. "
                    + $"The least that can be met is {range.Least(problem, mostViolations: null):G8}."
            );
        }
    }
}
