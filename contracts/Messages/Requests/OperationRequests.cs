using System.Text.Json.Serialization;
using Planwright.Contracts.Api;

namespace Planwright.Contracts.Requests;

/// <summary>Holds the reply, up to <paramref name="Wait"/>, until there is any event after the position.</summary>
/// <param name="After">The last one so far, if null.</param>
[Kind("ReadEvents")]
internal sealed record ReadEvents(
    [property: JsonPropertyName("after")] long? After,
    [property: JsonPropertyName("wait")] TimeSpan Wait
) : ICoordinatorRequest<EventPage>;

/// <param name="Position">To read on from.</param>
internal sealed record EventPage(
    [property: JsonPropertyName("events")] IReadOnlyList<PlatformEvent> Events,
    [property: JsonPropertyName("position")] long Position
);

/// <summary>Newest first, from before a position.</summary>
[Kind("ReadAudit")]
internal sealed record ReadAudit(
    [property: JsonPropertyName("scope")] DatasetScope Scope,
    [property: JsonPropertyName("before")] long Before,
    [property: JsonPropertyName("limit")] int Limit,
    [property: JsonPropertyName("search")] string? Search = null
) : ICoordinatorRequest<IReadOnlyList<PlatformEvent>>;

[Kind("AddWebhook")]
internal sealed record AddWebhook(
    [property: JsonPropertyName("webhook")] WebhookRequest Webhook,
    [property: JsonPropertyName("secret")] string Secret,
    [property: JsonPropertyName("act")] UserAction Action
) : ICoordinatorRequest<WebhookInfo>;

[Kind("ListWebhooks")]
internal sealed record ListWebhooks : ICoordinatorRequest<IReadOnlyList<WebhookInfo>>;

[Kind("RemoveWebhook")]
internal sealed record RemoveWebhook(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("act")] UserAction Action
) : ICoordinatorRequest<WebhookInfo>;

[Kind("ListDeadLetters")]
internal sealed record ListDeadLetters(
    [property: JsonPropertyName("limit")] int Limit,
    [property: JsonPropertyName("offset")] int Offset
) : ICoordinatorRequest<IReadOnlyList<DeadLetterInfo>>;

/// <summary>Removes a dead letter: by handling it again, or else by discarding it.</summary>
[Kind("SettleDeadLetter")]
internal sealed record ResolveDeadLetter(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("replays")] bool Redelivers,
    [property: JsonPropertyName("act")] UserAction Action
) : ICoordinatorRequest<DeadLetterInfo>;

[Kind("GetStatus")]
internal sealed record GetStatus : ICoordinatorRequest<PlatformStatus>;

[Kind("Purge")]
internal sealed record Purge(
    [property: JsonPropertyName("before")] DateTimeOffset Before,
    [property: JsonPropertyName("act")] UserAction Action
) : ICoordinatorRequest<PurgeResult>;

/// <summary>
/// Has a service delete what it stored before a time, but for some documents. It answers how many went.
/// </summary>
[Kind("Forget")]
internal sealed record PurgeStore(
    [property: JsonPropertyName("to")] ServiceName To,
    [property: JsonPropertyName("before")] DateTimeOffset Before,
    [property: JsonPropertyName("keep")] IReadOnlyList<Guid> Keep
) : IRequest<int>;
