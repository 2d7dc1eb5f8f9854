using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Options;

namespace Planwright.Common.Workflow;

/// <summary>A run's next state, and the messages to send for it.</summary>
internal sealed record Transition(Run Run, params IReadOnlyList<IMessage> Messages);

/// <summary>
/// A run's whole logic, as a pure function from a state and an event to the next state and the messages to send.
/// </summary>
internal static class RunLogic
{
    public static Transition Start(RunSpecification order, DateTimeOffset now)
    {
        var diagnostics = new Diagnostics
        {
            Warnings = [.. order.Command == RunCommand.Plan ? OptionRules.Idle(order.ParseOptions()) : []],
        };
        return Enter(new Run(order, now) { Revision = 1, Diagnostics = diagnostics }, Stages.First(order), now);
    }

    /// <returns>The very same run if the event changes nothing.</returns>
    public static Transition Next(Run run, IRunEvent happened, DateTimeOffset now)
    {
        if (run.Status != RunStatus.Running)
        {
            // A command that was still queued when its run ended has only now reached a worker.
            return happened is StepProgressed ? new(run, new StopWork(run.Order.Id)) : new(run);
        }

        // A dataset that is rolling on cannot be called back.
        if (happened is IStepEvent { Step: var step } ? !run.Awaits(step) : run.Stage == Stage.Rolling)
        {
            return new(run);
        }

        var diagnostics = happened is IStepEnded ended ? run.Diagnostics.And(ended.Diagnostics) : run.Diagnostics;
        var reminders = happened is StepOverdue ? run.Reminders + 1 : 0;
        run = run with { Revision = run.Revision + 1, HeardAt = now, Diagnostics = diagnostics, Reminders = reminders };
        return happened switch
        {
            StepProgressed when run.Stage == Stage.Replaying => new(run with { Progress = run.TrialsDone() }),
            StepProgressed progressed => new(run with { Progress = progressed.Progress }),
            StepOverdue => new(run, Stages.Commands(run)),
            StepFailed failed => End(
                run with
                {
                    Failure = failed.Failure,
                },
                RunStatus.Failed,
                now,
                new StopWork(run.Order.Id)
            ),
            CancelRequested => End(run, RunStatus.Cancelled, now, new StopWork(run.Order.Id)),
            _ => Advance(Record(run, happened), happened) switch
            {
                (var done, null) => End(done, RunStatus.Succeeded, now),
                (var waiting, Stage.Replaying) when run.Stage == Stage.Replaying => new(
                    waiting with
                    {
                        Progress = waiting.TrialsDone(),
                    }
                ),
                (var next, { } stage) => Enter(next, stage, now),
            },
        };
    }

    /// <summary>The workflow, from top to bottom. It gives the next stage, or none when the run is done.</summary>
    private static (Run Run, Stage? Next) Advance(Run run, IRunEvent happened)
    {
        var command = run.Order.Command;
        var options = run.Order.ParseOptions();
        var setsTargets = options.TargetRule is not (SafetyStockRule.Given or SafetyStockRule.None);
        return happened switch
        {
            ScenariosBuilt { AwaitsTargets: true } => (run, Stage.Piloting),
            PlanSolved when run.Stage == Stage.Piloting => (run, Stage.BuildingScenarios),
            ScenariosBuilt when command == RunCommand.Scenarios || run.Order.StopsAfterScenarios => (run, null),
            ScenariosBuilt when command == RunCommand.Families || options.Families > 0 => (
                run,
                Stage.AssigningFamilies
            ),
            FamiliesAssigned when command == RunCommand.Families => (run, null),
            ScenariosBuilt or FamiliesAssigned => (run, setsTargets ? Stage.SettingTargets : Stage.Solving),
            TargetsSet when command == RunCommand.SafetyStock => (run, null),
            TargetsSet { Movement: { } movement } review => TargetLoop.AfterReview(run, review, movement),
            TargetsSet => (run, Stage.Solving),
            PlanSolved => (run, options.Loops ? Stage.SettingTargets : Stage.Evaluating),
            PlanEvaluated => (run, null),

            BacktestDesigned or EpisodeSimulated => (run, run.Logs.Contains(null) ? Stage.Replaying : Stage.Scoring),
            BacktestScored scored => (run, scored.HasNextRound ? Stage.DesigningBacktest : null),

            PeriodBooked => (run, Stage.Rolling),
            DatasetRolled => (run, null),
            _ => throw new ArgumentException($"A run cannot handle {happened.GetType().Name}.", nameof(happened)),
        };
    }

    private static Run Record(Run run, IRunEvent happened) =>
        happened switch
        {
            ScenariosBuilt built => run with { Uncertainty = built.Uncertainty },
            FamiliesAssigned assigned => run with { Families = assigned.Families },
            TargetsSet set => run with
            {
                Targets = run.Targets ?? set.Targets,
                SecondsSearched = run.SecondsSearched + set.Seconds,
            },
            PlanSolved solved when run.Stage == Stage.Piloting => run with { Pilot = solved.Plan },
            PlanSolved solved => run with
            {
                Plan = solved.Plan,
                Objective = solved.Objective,
                SecondsSearched = run.SecondsSearched + solved.Seconds,
            },
            PlanEvaluated evaluated => run with { Evaluation = evaluated.Evaluation },
            BacktestDesigned designed => run with
            {
                Design = designed.Design,
                Logs = new DocumentId<EpisodeLog>?[designed.Trials],
            },
            EpisodeSimulated replayed => run with
            {
                Logs = [.. run.Logs.Select((log, replay) => replay == replayed.Trial ? replayed.Log : log)],
            },
            BacktestScored scored => run with { Backtest = scored.Result },
            PeriodBooked booked => run with { Close = booked.Close },
            _ => run,
        };

    private static Transition Enter(Run run, Stage stage, DateTimeOffset now)
    {
        run = run with { Stage = stage, StepNumber = run.StepNumber + 1, HeardAt = now, Progress = null };
        return new(run with { Steps = [.. run.Steps, new(stage, now)] }, Stages.Commands(run));
    }

    private static Transition End(
        Run run,
        RunStatus status,
        DateTimeOffset now,
        params IReadOnlyList<IMessage> messages
    ) => new(run with { Status = status, EndedAt = now, Progress = null }, messages);
}
