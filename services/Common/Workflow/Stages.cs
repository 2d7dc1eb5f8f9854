using System.Diagnostics;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Messages;

namespace Planwright.Common.Workflow;

/// <summary>
/// What each stage asks, and of whom. Commands follow from the run alone, so they can be sent again at any time.
/// </summary>
internal static class Stages
{
    /// <summary>A search gets at least this share of the time limit, however much the earlier ones used.</summary>
    private const double LeastShareOfTime = 0.1;

    /// <summary>The commands that the run is waiting for an answer to.</summary>
    public static IReadOnlyList<IStepCommand> Commands(Run run)
    {
        if (run is not { Stage: Stage.Replaying, Design: { } design })
        {
            return [Command(run)];
        }

        var awaited = Enumerable.Range(0, run.Logs.Count).Where(replay => run.Logs[replay] is null);
        return
        [
            .. awaited.Select(replay => new SimulateEpisode(
                run.Step with
                {
                    Part = replay,
                },
                run.Order.View(),
                design,
                replay
            )),
        ];
    }

    public static ServiceName Worker(Stage stage) =>
        stage switch
        {
            Stage.BuildingScenarios => ServiceName.Uncertainty,
            Stage.AssigningFamilies => ServiceName.Families,
            Stage.SettingTargets => ServiceName.SafetyStock,
            Stage.Piloting or Stage.Solving => ServiceName.Solver,
            Stage.Rolling => ServiceName.Ingestion,
            _ => ServiceName.Evaluation,
        };

    public static Stage First(RunSpecification order) =>
        order switch
        {
            { Command: RunCommand.Close } => Stage.Booking,
            { Command: RunCommand.Recommend } or { Policies.Count: > 0 } => Stage.DesigningBacktest,
            _ => Stage.BuildingScenarios,
        };

    private static IStepCommand Command(Run run)
    {
        var dataset = run.Order.View();
        var options = run.Order.ParseOptions();
        options = options with
        {
            TimeLimit = Math.Max(LeastShareOfTime * options.TimeLimit, options.TimeLimit - run.SecondsSearched),
        };
        var leavingTimeToPlan =
            run.Order.Command == RunCommand.SafetyStock ? options : options with { TimeLimit = options.TimeLimit / 2 };
        return run switch
        {
            { Stage: Stage.BuildingScenarios } => new BuildScenarios(run.Step, dataset, run.Pilot, options),
            { Stage: Stage.Piloting, Uncertainty: { } uncertainty } => new SolvePlan(
                run.Step,
                dataset,
                uncertainty,
                null,
                null,
                leavingTimeToPlan.WithoutStudies()
            ),
            { Stage: Stage.AssigningFamilies } => new AssignFamilies(run.Step, dataset, options),
            { Stage: Stage.SettingTargets, Uncertainty: { } uncertainty, Targets: { } targets, Plan: { } plan } =>
                new SetTargets(run.Step, dataset, uncertainty, new PlanReview(targets, plan), leavingTimeToPlan),
            { Stage: Stage.SettingTargets, Uncertainty: { } uncertainty } => new SetTargets(
                run.Step,
                dataset,
                uncertainty,
                null,
                leavingTimeToPlan
            ),
            { Stage: Stage.Solving, Uncertainty: { } uncertainty } => new SolvePlan(
                run.Step,
                dataset,
                uncertainty,
                run.Families,
                run.Targets,
                options
            ),
            { Stage: Stage.Evaluating, Uncertainty: { } uncertainty, Plan: { } plan } => new EvaluatePlan(
                run.Step,
                dataset,
                uncertainty,
                plan,
                options
            ),
            { Stage: Stage.DesigningBacktest } => new DesignBacktest(
                run.Step,
                dataset,
                run.Order.Policies,
                run.Backtest,
                run.Order.Options
            ),
            { Stage: Stage.Scoring, Design: { } design } => new ScoreBacktest(
                run.Step,
                dataset,
                design,
                [.. run.Logs.Select(log => log.GetValueOrDefault())],
                run.Order.Options
            ),
            { Stage: Stage.Booking, Order.CarriedOut: { } plan } => new BookPeriod(run.Step, dataset, plan, options),
            { Stage: Stage.Rolling, Close: { } close, Order.By: { } by } => new RollForward(
                run.Step,
                run.Order.Dataset,
                close,
                by
            ),
            _ => throw new UnreachableException($"A run reached {run.Stage} without what that needs."),
        };
    }
}
