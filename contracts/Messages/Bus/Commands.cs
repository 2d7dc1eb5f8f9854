using System.Text.Json.Serialization;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Messages;

/// <summary>A dataset version: as it is or, in a backtest, as it was in some situation.</summary>
/// <param name="Session">The same for a series of similar solves, which may then start from each other.</param>
internal sealed record DatasetView(
    [property: JsonPropertyName("version")] DocumentId<Dataset> Version,
    [property: JsonPropertyName("situation")] DocumentId<BacktestSnapshot>? Snapshot = null,
    [property: JsonPropertyName("session")] Guid? Session = null
);

/// <summary>Asks one service for a step, which it answers with exactly one <see cref="IStepEnded"/>.</summary>
internal interface IStepCommand : IMessage
{
    StepId Step { get; }
}

/// <param name="Pilot">A deterministic plan, whose targets shortfalls are drawn for.</param>
[MessageKind("BuildScenarios")]
internal sealed record BuildScenarios(
    [property: JsonPropertyName("step")] StepId Step,
    [property: JsonPropertyName("dataset")] DatasetView Dataset,
    [property: JsonPropertyName("pilot")] DocumentId<Plan>? Pilot,
    [property: JsonPropertyName("options")] RunOptions Options
) : IStepCommand
{
    /// <summary>Whether a forecast with quantiles is wanted in place of scenarios.</summary>
    [JsonPropertyName("reports_forecast")]
    public bool ReportsForecast { get; init; }
}

[MessageKind("AssignFamilies")]
internal sealed record AssignFamilies(
    [property: JsonPropertyName("step")] StepId Step,
    [property: JsonPropertyName("dataset")] DatasetView Dataset,
    [property: JsonPropertyName("options")] RunOptions Options
) : IStepCommand;

/// <param name="Review">In a loop, the last targets and the plan that they led to.</param>
[MessageKind("SetTargets")]
internal sealed record SetTargets(
    [property: JsonPropertyName("step")] StepId Step,
    [property: JsonPropertyName("dataset")] DatasetView Dataset,
    [property: JsonPropertyName("outlook")] DocumentId<UncertaintyModel> Uncertainty,
    [property: JsonPropertyName("review")] PlanReview? Review,
    [property: JsonPropertyName("options")] RunOptions Options
) : IStepCommand;

internal sealed record PlanReview(
    [property: JsonPropertyName("targets")] DocumentId<Targets> Targets,
    [property: JsonPropertyName("plan")] DocumentId<Plan> Plan
);

[MessageKind("SolvePlan")]
internal sealed record SolvePlan(
    [property: JsonPropertyName("step")] StepId Step,
    [property: JsonPropertyName("dataset")] DatasetView Dataset,
    [property: JsonPropertyName("outlook")] DocumentId<UncertaintyModel> Uncertainty,
    [property: JsonPropertyName("families")] DocumentId<FamilySet>? Families,
    [property: JsonPropertyName("targets")] DocumentId<Targets>? Targets,
    [property: JsonPropertyName("options")] RunOptions Options
) : IStepCommand
{
    /// <summary>A plan that has been made. It is not made again, but given its <see cref="CapacityStudy"/>.</summary>
    [JsonPropertyName("measures")]
    public DocumentId<Plan>? Measures { get; init; }
}

[MessageKind("EvaluatePlan")]
internal sealed record EvaluatePlan(
    [property: JsonPropertyName("step")] StepId Step,
    [property: JsonPropertyName("dataset")] DatasetView Dataset,
    [property: JsonPropertyName("outlook")] DocumentId<UncertaintyModel> Uncertainty,
    [property: JsonPropertyName("plan")] DocumentId<Plan> Plan,
    [property: JsonPropertyName("options")] RunOptions Options
) : IStepCommand;

/// <param name="Policies">None for a recommendation, which finds its own.</param>
/// <param name="LastRound">Of a recommendation's race.</param>
[MessageKind("DesignBacktest")]
internal sealed record DesignBacktest(
    [property: JsonPropertyName("step")] StepId Step,
    [property: JsonPropertyName("dataset")] DatasetView Dataset,
    [property: JsonPropertyName("policies")] IReadOnlyList<Policy> Policies,
    [property: JsonPropertyName("last_round")] DocumentId<BacktestResult>? LastRound,
    [property: JsonPropertyName("options")] IReadOnlyDictionary<string, string> Options
) : IStepCommand;

[MessageKind("ReplayEpisode")]
internal sealed record SimulateEpisode(
    [property: JsonPropertyName("step")] StepId Step,
    [property: JsonPropertyName("dataset")] DatasetView Dataset,
    [property: JsonPropertyName("design")] DocumentId<BacktestDesign> Design,
    [property: JsonPropertyName("replay")] int Trial
) : IStepCommand;

[MessageKind("ScoreBacktest")]
internal sealed record ScoreBacktest(
    [property: JsonPropertyName("step")] StepId Step,
    [property: JsonPropertyName("dataset")] DatasetView Dataset,
    [property: JsonPropertyName("design")] DocumentId<BacktestDesign> Design,
    [property: JsonPropertyName("logs")] IReadOnlyList<DocumentId<EpisodeLog>> Logs,
    [property: JsonPropertyName("options")] IReadOnlyDictionary<string, string> Options
) : IStepCommand;

/// <param name="Plan">The published plan, whose first period is the one to book.</param>
[MessageKind("BookPeriod")]
internal sealed record BookPeriod(
    [property: JsonPropertyName("step")] StepId Step,
    [property: JsonPropertyName("dataset")] DatasetView Dataset,
    [property: JsonPropertyName("plan")] ReviewedPlan Plan,
    [property: JsonPropertyName("options")] RunOptions Options
) : IStepCommand;

[MessageKind("RollForward")]
internal sealed record RollForward(
    [property: JsonPropertyName("step")] StepId Step,
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("close")] DocumentId<PeriodClose> Close,
    [property: JsonPropertyName("by")] string By
) : IStepCommand;

/// <summary>Goes to every worker: whoever is working for this run can stop.</summary>
[MessageKind("StopWork")]
internal sealed record StopWork([property: JsonPropertyName("run")] RunId Run) : IMessage;
