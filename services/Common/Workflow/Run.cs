using System.Text.Json.Serialization;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;

namespace Planwright.Common.Workflow;

/// <summary>The whole state of a run. It is stored as JSON, so fields may be added but never renamed.</summary>
internal sealed record Run(RunOrder Order, DateTimeOffset StartedAt)
{
    /// <summary>Rises with every change.</summary>
    public int Revision { get; init; }

    public RunStatus Status { get; init; }

    public Stage Stage { get; init; }

    /// <summary>The number of the step that is awaited. Word of any other is a repeat, or late.</summary>
    public int StepNumber { get; init; }

    /// <summary>When the step was last asked for or heard of.</summary>
    public DateTimeOffset HeardAt { get; init; }

    /// <summary>How often the step has been asked for again since its worker was last heard of.</summary>
    public int Reminders { get; init; }

    public string? Progress { get; init; }

    public Remarks Remarks { get; init; } = new();

    public Failure? Failure { get; init; }

    public DateTimeOffset? EndedAt { get; init; }

    public DocumentId<Outlook>? Outlook { get; init; }

    /// <summary>A deterministic plan, made only so that shortfalls can be drawn for its targets.</summary>
    public DocumentId<Plan>? Pilot { get; init; }

    public DocumentId<FamilySet>? Families { get; init; }

    public DocumentId<Targets>? Targets { get; init; }

    public DocumentId<Plan>? Plan { get; init; }

    public double? Objective { get; init; }

    /// <summary>How much of the time limit is used up.</summary>
    public double SecondsSearched { get; init; }

    public IReadOnlyList<Iteration> Iterations { get; init; } = [];

    public bool? Terminated { get; init; }

    public DocumentId<PlanEvaluation>? Evaluation { get; init; }

    public DocumentId<BacktestDesign>? Design { get; init; }

    /// <summary>One for each replay of the design; null until it is done.</summary>
    public IReadOnlyList<DocumentId<EpisodeLog>?> Logs { get; init; } = [];

    public DocumentId<BacktestResult>? Backtest { get; init; }

    public DocumentId<PeriodClose>? Close { get; init; }

    public IReadOnlyList<StageEntered> Steps { get; init; } = [];

    [JsonIgnore]
    public StepId Step => new(Order.Id, StepNumber);

    public bool Awaits(StepId step) => step.Number == StepNumber && (step.Part is not { } part || Logs.ElementAtOrDefault(part) is null);

    public string ReplaysDone() => $"{Logs.Count(log => log is not null)} of {Logs.Count} replays done";
}

internal sealed record StageEntered(Stage Stage, DateTimeOffset At);
