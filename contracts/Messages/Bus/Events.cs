using Planwright.Contracts.Documents;

namespace Planwright.Contracts.Messages;

/// <summary>Something that happened to a run.</summary>
internal interface IRunEvent;

internal interface IStepEvent : IRunEvent, IMessage
{
    StepId Step { get; }
}

internal interface IStepEnded : IStepEvent
{
    Remarks Remarks { get; }
}

internal sealed record ScenariosBuilt(StepId Step, DocumentId<Outlook> Outlook, Remarks Remarks) : IStepEnded
{
    /// <summary>Whether this outlook is only for a pilot plan, after which the real one can be built.</summary>
    public bool AwaitsTargets { get; init; }
}

internal sealed record FamiliesAssigned(StepId Step, DocumentId<FamilySet> Families, Remarks Remarks) : IStepEnded;

/// <param name="Movement">After a review, how far the plan was from what its targets assumed, as a share.</param>
/// <param name="Seconds">Counts against the run's time limit, which time in a queue does not.</param>
internal sealed record TargetsSet(StepId Step, DocumentId<Targets> Targets, double? Movement, double Seconds, Remarks Remarks) : IStepEnded;

internal sealed record PlanSolved(StepId Step, DocumentId<Plan> Plan, double Objective, double Seconds, Remarks Remarks) : IStepEnded;

/// <summary>The plan passed its check against the dataset.</summary>
internal sealed record PlanEvaluated(StepId Step, DocumentId<PlanEvaluation> Evaluation, Remarks Remarks) : IStepEnded;

internal sealed record BacktestDesigned(StepId Step, DocumentId<BacktestDesign> Design, int Replays, Remarks Remarks) : IStepEnded;

internal sealed record EpisodeReplayed(StepId Step, int Replay, DocumentId<EpisodeLog> Log, Remarks Remarks) : IStepEnded;

internal sealed record BacktestScored(StepId Step, DocumentId<BacktestResult> Result, bool HasNextRound, Remarks Remarks) : IStepEnded;

internal sealed record PeriodBooked(StepId Step, DocumentId<PeriodClose> Close, Remarks Remarks) : IStepEnded;

internal sealed record DatasetRolled(StepId Step, Remarks Remarks) : IStepEnded;

internal sealed record StepFailed(StepId Step, Failure Failure, Remarks Remarks) : IStepEnded;

/// <summary>Sent every second of a long step, so it also shows that the worker is alive.</summary>
internal sealed record StepProgressed(StepId Step, string? Progress) : IStepEvent;
