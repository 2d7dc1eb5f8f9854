using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Messages;

/// <summary>A dataset version: as it is or, in a backtest, as it was in some situation.</summary>
/// <param name="Session">The same for a series of similar solves, which may then start from each other.</param>
internal sealed record DatasetView(DocumentId<Dataset> Version, DocumentId<Situation>? Situation = null, Guid? Session = null);

/// <summary>Asks one service for a step, which it answers with exactly one <see cref="IStepEnded"/>.</summary>
internal interface IStepCommand : IMessage
{
    StepId Step { get; }
}

/// <param name="Pilot">A deterministic plan, whose targets shortfalls are drawn for.</param>
internal sealed record BuildScenarios(StepId Step, DatasetView Dataset, DocumentId<Plan>? Pilot, RunOptions Options) : IStepCommand;

internal sealed record AssignFamilies(StepId Step, DatasetView Dataset, RunOptions Options) : IStepCommand;

/// <param name="Review">In a loop, the last targets and the plan that they led to.</param>
internal sealed record SetTargets(
    StepId Step,
    DatasetView Dataset,
    DocumentId<Outlook> Outlook,
    PlanReview? Review,
    RunOptions Options) : IStepCommand;

internal sealed record PlanReview(DocumentId<Targets> Targets, DocumentId<Plan> Plan);

internal sealed record SolvePlan(
    StepId Step,
    DatasetView Dataset,
    DocumentId<Outlook> Outlook,
    DocumentId<FamilySet>? Families,
    DocumentId<Targets>? Targets,
    RunOptions Options) : IStepCommand;

internal sealed record EvaluatePlan(
    StepId Step,
    DatasetView Dataset,
    DocumentId<Outlook> Outlook,
    DocumentId<Plan> Plan,
    RunOptions Options) : IStepCommand;

/// <param name="Policies">None for a recommendation, which finds its own.</param>
/// <param name="LastRound">Of a recommendation's race.</param>
internal sealed record DesignBacktest(
    StepId Step,
    DatasetView Dataset,
    IReadOnlyList<Policy> Policies,
    DocumentId<BacktestResult>? LastRound,
    IReadOnlyDictionary<string, string> Options) : IStepCommand;

internal sealed record ReplayEpisode(StepId Step, DatasetView Dataset, DocumentId<BacktestDesign> Design, int Replay) : IStepCommand;

internal sealed record ScoreBacktest(
    StepId Step,
    DatasetView Dataset,
    DocumentId<BacktestDesign> Design,
    IReadOnlyList<DocumentId<EpisodeLog>> Logs,
    IReadOnlyDictionary<string, string> Options) : IStepCommand;

/// <param name="Plan">The published plan, whose first period is the one to book.</param>
internal sealed record BookPeriod(StepId Step, DatasetView Dataset, ReviewedPlan Plan, RunOptions Options) : IStepCommand;

internal sealed record RollForward(StepId Step, string Dataset, DocumentId<PeriodClose> Close, string By) : IStepCommand;

/// <summary>Goes to every worker: whoever is working for this run can stop.</summary>
internal sealed record StopWork(RunId Run) : IMessage;
