using System.Text.Json.Serialization;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Options;

namespace Planwright.Common.Workflow;

/// <summary>The whole state of a run. It is stored as JSON, so fields may be added but never renamed.</summary>
internal sealed record Run(
    [property: JsonPropertyName("order")] RunSpecification Order,
    [property: JsonPropertyName("started_at")] DateTimeOffset StartedAt
)
{
    /// <summary>Rises with every change.</summary>
    [JsonPropertyName("revision")]
    public int Revision { get; init; }

    [JsonPropertyName("status")]
    public RunStatus Status { get; init; }

    [JsonPropertyName("stage")]
    public Stage Stage { get; init; }

    /// <summary>The number of the step that is awaited. Word of any other is a repeat, or late.</summary>
    [JsonPropertyName("step_number")]
    public int StepNumber { get; init; }

    /// <summary>When the step was last asked for or heard of.</summary>
    [JsonPropertyName("heard_at")]
    public DateTimeOffset HeardAt { get; init; }

    /// <summary>How often the step has been asked for again since its worker was last heard of.</summary>
    [JsonPropertyName("reminders")]
    public int Reminders { get; init; }

    [JsonPropertyName("progress")]
    public string? Progress { get; init; }

    [JsonPropertyName("remarks")]
    public Diagnostics Diagnostics { get; init; } = new();

    [JsonPropertyName("failure")]
    public Failure? Failure { get; init; }

    [JsonPropertyName("ended_at")]
    public DateTimeOffset? EndedAt { get; init; }

    [JsonPropertyName("outlook")]
    public DocumentId<UncertaintyModel>? Uncertainty { get; init; }

    /// <summary>Null unless the plan is large, and its steps are kept apart from those of others.</summary>
    [JsonPropertyName("large")]
    public PlanSize? Large { get; init; }

    /// <summary>A deterministic plan, made only so that shortfalls can be drawn for its targets.</summary>
    [JsonPropertyName("pilot")]
    public DocumentId<Plan>? Pilot { get; init; }

    [JsonPropertyName("families")]
    public DocumentId<FamilySet>? Families { get; init; }

    [JsonPropertyName("targets")]
    public DocumentId<Targets>? Targets { get; init; }

    [JsonPropertyName("plan")]
    public DocumentId<Plan>? Plan { get; init; }

    [JsonPropertyName("objective")]
    public double? Objective { get; init; }

    /// <summary>How much of the time limit is used up.</summary>
    [JsonPropertyName("seconds_searched")]
    public double SecondsSearched { get; init; }

    [JsonPropertyName("iterations")]
    public IReadOnlyList<Iteration> Iterations { get; init; } = [];

    [JsonPropertyName("terminated")]
    public bool? Terminated { get; init; }

    [JsonPropertyName("evaluation")]
    public DocumentId<PlanEvaluation>? Evaluation { get; init; }

    [JsonPropertyName("promise")]
    public PromiseAnswer? Promise { get; init; }

    [JsonPropertyName("design")]
    public DocumentId<BacktestDesign>? Design { get; init; }

    /// <summary>One for each replay of the design; null until it is done.</summary>
    [JsonPropertyName("logs")]
    public IReadOnlyList<DocumentId<EpisodeLog>?> Logs { get; init; } = [];

    [JsonPropertyName("backtest")]
    public DocumentId<BacktestResult>? Backtest { get; init; }

    [JsonPropertyName("close")]
    public DocumentId<PeriodClose>? Close { get; init; }

    [JsonPropertyName("steps")]
    public IReadOnlyList<StageEntered> Steps { get; init; } = [];

    /// <summary>Null on a run that the first release stored.</summary>
    [JsonPropertyName("options")]
    public RunOptions? ResolvedOptions { get; init; }

    /// <summary>What every stage and every result works with.</summary>
    [JsonIgnore]
    public RunOptions Options => ResolvedOptions ?? Order.ResolveOptions();

    [JsonIgnore]
    public StepId Step => new(Order.Id, StepNumber);

    public bool Awaits(StepId step) =>
        step.Number == StepNumber && (step.Part is not { } part || Logs.ElementAtOrDefault(part) is null);
}

internal sealed record StageEntered(
    [property: JsonPropertyName("stage")] Stage Stage,
    [property: JsonPropertyName("at")] DateTimeOffset At
);
