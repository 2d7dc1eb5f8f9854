using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Messages;

namespace Planwright.Coordinator.Logic;

/// <summary>A run's whole logic, as a pure function from a state and an event to the next state and the messages to send.</summary>
internal static class RunLogic
{
    public static Transition Start(RunOrder order, DateTimeOffset now) => Enter(new Run(order, now) { Revision = 1 }, Stage.BuildingScenarios, now);

    /// <returns>The very same run if the event changes nothing.</returns>
    public static Transition Next(Run run, IRunEvent happened, DateTimeOffset now)
    {
        if (run.Status != RunStatus.Running)
        {
            // A command that was still queued when its run ended has only now reached a worker.
            return happened is StepProgressed ? new(run, new StopWork(run.Order.Id)) : new(run);
        }

        if (happened is IStepEvent { Step: var step } && step != run.Step)
        {
            return new(run);
        }

        run = run with { Revision = run.Revision + 1, Remarks = happened is IStepEnded ended ? Join(run.Remarks, ended.Remarks) : run.Remarks };
        return happened switch
        {
            ScenariosBuilt built when run.Order.Command == RunCommand.Scenarios => End(run with { Outlook = built.Outlook }, RunStatus.Succeeded, now),
            ScenariosBuilt built => Enter(run with { Outlook = built.Outlook }, Stage.Solving, now),
            PlanSolved solved => Enter(run with { Plan = solved.Plan }, Stage.Evaluating, now),
            PlanEvaluated evaluated => End(run with { Evaluation = evaluated.Evaluation }, RunStatus.Succeeded, now, Stages.Publication(run)),

            StepProgressed progressed => new(run with { Progress = progressed.Progress, HeardAt = now }),
            StepOverdue => new(run with { Reminders = run.Reminders + 1, HeardAt = now }, Stages.Command(run)),
            StepFailed failed => End(run with { Failure = failed.Failure }, RunStatus.Failed, now, new StopWork(run.Order.Id)),
            CancelRequested => End(run, RunStatus.Cancelled, now, new StopWork(run.Order.Id)),
            _ => throw new ArgumentException($"A run cannot handle {happened.GetType().Name}.", nameof(happened)),
        };
    }

    private static Transition Enter(Run run, Stage stage, DateTimeOffset now)
    {
        run = run with { Stage = stage, StepNumber = run.StepNumber + 1, HeardAt = now, Reminders = 0, Progress = null };
        return new(run, Stages.Command(run));
    }

    private static Transition End(Run run, RunStatus status, DateTimeOffset now, params IReadOnlyList<IMessage> messages) =>
        new(run with { Status = status, EndedAt = now, Progress = null }, messages);

    private static Remarks Join(Remarks earlier, Remarks later) =>
        new() { Notes = [.. earlier.Notes.Union(later.Notes)], Warnings = [.. earlier.Warnings.Union(later.Warnings)] };
}
