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

internal sealed record ScenariosBuilt(StepId Step, DocumentId<Outlook> Outlook, Remarks Remarks) : IStepEnded;

internal sealed record PlanSolved(StepId Step, DocumentId<Plan> Plan, Remarks Remarks) : IStepEnded;

/// <summary>The plan passed its check against the dataset.</summary>
internal sealed record PlanEvaluated(StepId Step, DocumentId<PlanEvaluation> Evaluation, Remarks Remarks) : IStepEnded;

internal sealed record StepFailed(StepId Step, Failure Failure, Remarks Remarks) : IStepEnded;

/// <summary>Sent every second of a long step, so it also shows that the worker is alive.</summary>
internal sealed record StepProgressed(StepId Step, string? Progress) : IStepEvent;

internal sealed record PlanPublished(RunId Run, string Dataset, int Version, DocumentId<Plan> Plan) : IMessage;
