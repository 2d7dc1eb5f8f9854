using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Messages;

/// <summary>Anything that travels on the bus.</summary>
internal interface IMessage;

internal readonly record struct RunId(Guid Value)
{
    public override string ToString() => Value.ToString();
}

/// <summary>One piece of a run's work. A command may arrive twice; its step says that it is the same.</summary>
internal readonly record struct StepId(RunId Run, int Number)
{
    public override string ToString() => $"{Run}/{Number}";
}

/// <summary>Asks one service for a step, which it answers with exactly one <see cref="IStepEnded"/>.</summary>
internal interface IStepCommand : IMessage
{
    StepId Step { get; }
}

internal sealed record BuildScenarios(StepId Step, DocumentId<Dataset> Dataset, RunOptions Options) : IStepCommand;

/// <param name="Review">In a loop, the last targets and the plan that they led to.</param>
internal sealed record SetTargets(
    StepId Step,
    DocumentId<Dataset> Dataset,
    DocumentId<Outlook> Outlook,
    PlanReview? Review,
    RunOptions Options) : IStepCommand;

internal sealed record PlanReview(DocumentId<Targets> Targets, DocumentId<Plan> Plan);

internal sealed record SolvePlan(
    StepId Step,
    DocumentId<Dataset> Dataset,
    DocumentId<Outlook> Outlook,
    DocumentId<Targets>? Targets,
    RunOptions Options) : IStepCommand;

internal sealed record EvaluatePlan(
    StepId Step,
    DocumentId<Dataset> Dataset,
    DocumentId<Outlook> Outlook,
    DocumentId<Plan> Plan,
    RunOptions Options) : IStepCommand;

/// <summary>Goes to every worker: whoever is working for this run can stop.</summary>
internal sealed record StopWork(RunId Run) : IMessage;
