using Planwright.Contracts;
using Planwright.Contracts.Text;
using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Diagnosis;

/// <summary>
/// Names what makes a model unbounded. Demand bounds revenue and no cost is negative, so only a new part could do that.
/// </summary>
internal static class UnboundedDiagnosis
{
    private const double FarBeyondAnyPlan = 1e12;

    /// <summary>Caps every start far out, and sees which of them run up towards the cap.</summary>
    public static PlanwrightException Explain(PlanModel model, IEngine engine, SolveLimits limits)
    {
        foreach (var starts in model.Starts)
        {
            foreach (var moment in starts.Moments)
            {
                model.Require(starts[moment] <= FarBeyondAnyPlan);
            }
        }

        var solution = engine.Solve(model.Program, limits);
        var endless = model
            .Network.Operations.Where((_, index) => solution.Found && RunsAway(model.Starts[index]))
            .Select(operation =>
                $"operation {operation.Name.Quoted()} has no max_quantity or resource, and its item no max_stock"
            );
        return new PlanwrightException(
            FailureKind.NoFeasiblePlan,
            "Making more always pays, so there is no best plan. Add one of these limits:",
            [.. endless]
        );

        bool RunsAway(Quantity starts) =>
            starts.Moments.Any(moment => solution[starts[moment]] > FarBeyondAnyPlan / 1000);
    }
}
