using System.Text.Json.Serialization;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Api;

public enum RunStatus
{
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

/// <param name="Version">The latest, if absent.</param>
/// <param name="Options">
/// By the names of the flags; values are text, numbers or booleans. They override the dataset's settings.
/// </param>
/// <param name="Policies">
/// For a backtest or frontier: the options of each policy, by its name. They override the run's.
/// </param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record RunRequest(
    [property: JsonRequired] string Dataset,
    RunCommand Command = RunCommand.Plan,
    int? Version = null,
    OptionDictionary? Options = null,
    IReadOnlyDictionary<string, OptionDictionary?>? Policies = null
)
{
    /// <summary>One of <see cref="RunPurposes"/>, with the command that it goes with.</summary>
    public string? Purpose { get; init; }
}

/// <param name="Revision">Rises with every change; pass it as <c>after</c> to wait for the next.</param>
public sealed record RunInfo(
    Guid Id,
    RunCommand Command,
    string Dataset,
    int Version,
    IReadOnlyDictionary<string, string> Options,
    int Revision,
    RunStatus Status,
    IReadOnlyList<string> Notes,
    IReadOnlyList<string> Warnings,
    DateTimeOffset StartedAt,
    string ProductVersion
)
{
    /// <summary>One of <see cref="RunPurposes"/>, where that says more than the command.</summary>
    public string? Purpose { get; init; }

    /// <summary>The answer of a promise that has succeeded.</summary>
    public PromiseAnswer? Promise { get; init; }

    /// <summary>What a running run is doing.</summary>
    public string? Stage { get; init; }

    public string? Progress { get; init; }

    public Failure? Failure { get; init; }

    public DateTimeOffset? EndedAt { get; init; }

    /// <summary>The iterations of a loop, as they finish.</summary>
    public IReadOnlyList<IterationInfo> Iterations { get; init; } = [];

    /// <summary>Whether a loop settled.</summary>
    public bool? Terminated { get; init; }

    /// <summary>Who or what started it.</summary>
    public string? By { get; init; }

    /// <summary>The period that it reviews or closes, if it is part of the dataset's review cycle.</summary>
    public Period? Period { get; init; }

    /// <summary>Each service's step so far. A list of runs leaves them out.</summary>
    public IReadOnlyList<StepInfo> Steps { get; init; } = [];
}

/// <param name="AskedAt">The step lasts until the next is asked for, or the run ends.</param>
public sealed record StepInfo(string Stage, string Service, DateTimeOffset AskedAt);

/// <param name="Movement">How far the plan was from what its targets assumed, as a share.</param>
public sealed record IterationInfo(int Number, double Objective, double Movement);
