using System.Diagnostics;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Messages;

namespace Planwright.Coordinator.Logic;

/// <summary>What each stage asks, and of whom. A command follows from the run alone, so it can be sent again at any time.</summary>
internal static class Stages
{
    /// <summary>A search gets at least this share of the time limit, however much the earlier ones used.</summary>
    private const double LeastShareOfTime = 0.1;

    public static IStepCommand Command(Run run)
    {
        var (dataset, options) = (run.Order.Document, run.Order.ParseOptions());
        options = options with { TimeLimit = Math.Max(LeastShareOfTime * options.TimeLimit, options.TimeLimit - run.SecondsSearched) };
        var leavingTimeToPlan = run.Order.Command == RunCommand.SafetyStock ? options : options with { TimeLimit = options.TimeLimit / 2 };
        return run switch
        {
            { Stage: Stage.BuildingScenarios } => new BuildScenarios(run.Step, dataset, options),
            { Stage: Stage.SettingTargets, Outlook: { } outlook, Targets: { } targets, Plan: { } plan } =>
                new SetTargets(run.Step, dataset, outlook, new PlanReview(targets, plan), leavingTimeToPlan),
            { Stage: Stage.SettingTargets, Outlook: { } outlook } => new SetTargets(run.Step, dataset, outlook, null, leavingTimeToPlan),
            { Stage: Stage.Solving, Outlook: { } outlook } => new SolvePlan(run.Step, dataset, outlook, run.Targets, options),
            { Stage: Stage.Evaluating, Outlook: { } outlook, Plan: { } plan } => new EvaluatePlan(run.Step, dataset, outlook, plan, options),
            _ => throw new UnreachableException($"A run reached {run.Stage} without what that needs."),
        };
    }

    public static ServiceName Worker(Stage stage) => stage switch
    {
        Stage.BuildingScenarios => ServiceName.Uncertainty,
        Stage.SettingTargets => ServiceName.SafetyStock,
        Stage.Solving => ServiceName.Solver,
        Stage.Evaluating => ServiceName.Evaluation,
        _ => throw new UnreachableException(),
    };

    public static PlanPublished Publication(Run run) =>
        new(run.Order.Id, run.Order.Dataset, run.Order.Version, run.Plan ?? throw new UnreachableException("Only a plan is published."));
}
