using System.Diagnostics;
using System.Text.Json.Serialization;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Options;
using Planwright.Contracts.Text;

namespace Planwright.Common.Workflow;

/// <param name="Review">The targets that were set in answer to the plan.</param>
internal sealed record Iteration(
    [property: JsonPropertyName("targets")] DocumentId<Targets> Targets,
    [property: JsonPropertyName("plan")] DocumentId<Plan> Plan,
    [property: JsonPropertyName("objective")] double Objective,
    [property: JsonPropertyName("review")] DocumentId<Targets> Review,
    [property: JsonPropertyName("movement")] double Movement
);

/// <summary>The loop of targets and plans, which PRODINV and the critical ratio share.</summary>
internal static class TargetLoop
{
    /// <summary>Closes an iteration, and either sets the next targets or ends the loop and chooses its plan.</summary>
    public static Run AfterReview(Run run, TargetsSet review, double movement)
    {
        var closed = run is { Targets: { } targets, Plan: { } plan, Objective: { } objective }
            ? new Iteration(targets, plan, objective, review.Targets, movement)
            : throw new UnreachableException("Only a plan is reviewed.");
        run = run with { Iterations = [.. run.Iterations, closed] };
        var options = run.Options;
        if (movement <= options.Tolerance)
        {
            return run with { Terminated = true };
        }

        var outOfTime = run.SecondsSearched >= options.TimeLimit;
        if (run.Iterations.Count < options.MaxIterations && !outOfTime)
        {
            return run with { Targets = review.Targets };
        }

        var (index, best) = run.Iterations.Index().MaxBy(iteration => iteration.Item.Objective);
        var warning =
            $"The loop had not settled after {run.Iterations.Count.Counted("iteration")}: "
            + $"it still moved by {movement.Percent()}. This is its best plan, from iteration {index + 1}. "
            + $"{Advice(options, outOfTime)}";
        var diagnostics = run.Diagnostics.And(new Diagnostics { Warnings = [warning] });
        return run with { Targets = best.Targets, Plan = best.Plan, Terminated = false, Diagnostics = diagnostics };
    }

    private static string Advice(RunOptions options, bool outOfTime) =>
        options.Rho switch
        {
            _ when outOfTime => "Raise --time-limit.",
            null => "Raise --max-iterations or --tolerance.",
            _ => "Lower --rho, or leave it out.",
        };
}
