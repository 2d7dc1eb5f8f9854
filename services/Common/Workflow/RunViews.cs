using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Text;

namespace Planwright.Common.Workflow;

/// <summary>From a run's state, which may change, to what the API promises, which may not.</summary>
internal static class RunViews
{
    public static RunInfo ToInfo(this Run run) =>
        new(
            run.Order.Id.Value,
            run.Order.Command,
            run.Order.Dataset,
            run.Order.Version,
            new SortedDictionary<string, string>(run.Order.Options.ToDictionary(), StringComparer.Ordinal),
            run.Revision,
            run.Status,
            run.Diagnostics.Notes,
            run.Diagnostics.Warnings,
            run.StartedAt,
            run.Order.ProductVersion
        )
        {
            Purpose = run.Order.Purpose,
            Promise = run.Promise,
            Stage = run.Status == RunStatus.Running ? run.Stage.Spelt() : null,
            Progress = run.Progress,
            Failure = run.Failure,
            EndedAt = run.EndedAt,
            Iterations =
            [
                .. run.Iterations.Select((each, index) => new IterationInfo(index + 1, each.Objective, each.Movement)),
            ],
            Terminated = run.Terminated,
            By = run.Order.By,
            Period = run.Order.Period,
            Steps =
            [
                .. run.Steps.Select(step => new StepInfo(
                    step.Stage.Spelt(),
                    Stages.Worker(step.Stage).Spelt(),
                    step.At
                )),
            ],
        };

    /// <summary>Null unless the run is a review that has succeeded.</summary>
    public static ReviewedPlan? AsReviewedPlan(this Run run)
    {
        var order = run.Order;
        if (run.Status != RunStatus.Succeeded || order.Period is not { } period)
        {
            return null;
        }

        var info = new PlanInfo(order.Id.Value, order.Version, period, run.StartedAt);
        return run is { Uncertainty: { } uncertainty, Plan: { } plan }
            ? new(info, order.Document, uncertainty, plan)
            : null;
    }

    /// <summary>The plan that the run has made or started from; null if there is none, or not yet.</summary>
    public static CheckedPlan? AsCheckedPlan(this Run run) =>
        run is { Uncertainty: { } uncertainty, Plan: { } plan, Evaluation: { } evaluation }
            ? new(uncertainty, run.Families, plan, evaluation, run.Options)
            : run.Order.Basis;

    /// <summary>
    /// The documents of a plan, and those that a run is started from. A backtest's own are all younger than the run.
    /// </summary>
    public static IEnumerable<Guid> Documents(this Run run) =>
        new[]
        {
            run.Order.Document.Value,
            run.Uncertainty?.Value,
            run.Families?.Value,
            run.Targets?.Value,
            run.Plan?.Value,
            run.Evaluation?.Value,
            run.Order.Basis?.Uncertainty.Value,
            run.Order.Basis?.Families?.Value,
            run.Order.Basis?.Plan.Value,
            run.Order.Basis?.Evaluation.Value,
            run.Order.Measures?.Plan.Value,
            run.Order.CarriedOut?.Dataset.Value,
            run.Order.CarriedOut?.Uncertainty.Value,
            run.Order.CarriedOut?.Plan.Value,
        }
            .OfType<Guid>()
            .Concat(run.Iterations.SelectMany(iteration => new[] { iteration.Targets.Value, iteration.Review.Value }));
}
