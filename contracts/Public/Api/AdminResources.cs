using System.Text.Json.Serialization;

namespace Planwright.Contracts.Api;

/// <param name="Roles">
/// Each is viewer, planner, feed or admin, for all datasets or (as in <c>planner:crops</c>) for one.
/// </param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record KeyRequest(
    [property: JsonRequired] string Name,
    [property: JsonRequired] IReadOnlyList<string> Roles
);

public sealed record KeyInfo(string Name, IReadOnlyList<string> Roles, DateTimeOffset CreatedAt)
{
    /// <summary>Given once, when the key is made. Only its hash is stored.</summary>
    public string? Secret { get; init; }
}

/// <param name="Types">The events to send; <c>plan.published</c>, if absent.</param>
/// <param name="Dataset">All, if absent.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record WebhookRequest(
    [property: JsonRequired] string Url,
    IReadOnlyList<string>? Types = null,
    string? Dataset = null
);

/// <param name="Position">Of the last event that it is done with.</param>
public sealed record WebhookInfo(Guid Id, string Url, IReadOnlyList<string> Types, string? Dataset, long Position)
{
    /// <summary>What deliveries are signed with. Given once, when the webhook is made.</summary>
    public string? Secret { get; init; }

    /// <summary>Why the last attempt failed, until one succeeds.</summary>
    public string? Trouble { get; init; }
}

/// <summary>A message that could not be handled, or an event that a webhook would not take.</summary>
/// <param name="Kind">The name of the message, or <c>webhook</c>.</param>
public sealed record DeadLetterInfo(Guid Id, string Kind, string Cause, DateTimeOffset DiedAt, string Body)
{
    /// <summary>The type of the event that it carries, if it carries one.</summary>
    public string? Event { get; init; }

    /// <summary>The dataset that it is about, if that is known.</summary>
    public string? Dataset { get; init; }

    /// <summary>The address of its webhook, without the query, unless that has been removed.</summary>
    public string? Address { get; init; }

    internal string Subject =>
        $"{Event ?? Kind}{(Dataset is null ? "" : $" of {Dataset}")}{(Address is null ? "" : $" for {Address}")}";
}

public sealed record PlatformStatus(IReadOnlyList<ServiceStatus> Services, int RunningRuns, int DeadLetters)
{
    /// <summary>What needs an admin although the services are ready, such as a webhook that fails.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>All that is wrong, the gravest first, each with its cause and its mend.</summary>
    public IReadOnlyList<TroubleInfo> Troubles { get; init; } = [];

    /// <summary>Whether the Coordinator did not answer, so that runs, steps and dead letters are given as 0.</summary>
    public bool Uncounted { get; init; }
}

/// <param name="Steps">That runs are waiting for from this service, begun or not.</param>
/// <param name="Queued">Messages that wait in its queues on RabbitMQ; absent when embedded.</param>
/// <param name="Trouble">Absent if it is ready.</param>
public sealed record ServiceStatus(string Name, int Steps, long? Queued, string? Trouble);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record PurgeRequest([property: JsonRequired] DateTimeOffset Before);

public sealed record PurgeResult(int Runs, int Documents);
