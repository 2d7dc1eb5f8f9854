using System.Diagnostics;
using Planwright.Contracts;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Options;

namespace Planwright.Coordinator.Logic;

/// <summary>What each stage asks, and of whom. A command follows from the run alone, so it can be sent again at any time.</summary>
internal static class Stages
{
    public static IStepCommand Command(Run run)
    {
        var (dataset, options) = (run.Order.Document, OptionCatalogue.Parse(run.Order.Options));
        return run switch
        {
            { Stage: Stage.BuildingScenarios } => new BuildScenarios(run.Step, dataset, options),
            { Stage: Stage.Solving, Outlook: { } outlook } => new SolvePlan(run.Step, dataset, outlook, options),
            { Stage: Stage.Evaluating, Outlook: { } outlook, Plan: { } plan } => new EvaluatePlan(run.Step, dataset, outlook, plan, options),
            _ => throw new UnreachableException($"A run reached {run.Stage} without what that needs."),
        };
    }

    public static ServiceName Worker(Stage stage) => stage switch
    {
        Stage.BuildingScenarios => ServiceName.Uncertainty,
        Stage.Solving => ServiceName.Solver,
        Stage.Evaluating => ServiceName.Evaluation,
        _ => throw new UnreachableException(),
    };

    public static PlanPublished Publication(Run run) =>
        new(run.Order.Id, run.Order.Dataset, run.Order.Version, run.Plan ?? throw new UnreachableException("Only a plan is published."));
}
