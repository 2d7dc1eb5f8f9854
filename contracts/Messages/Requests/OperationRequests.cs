using Planwright.Contracts.Api;

namespace Planwright.Contracts.Requests;

/// <summary>Holds the reply, up to <paramref name="Wait"/>, until there is any event after the position.</summary>
/// <param name="After">The last one so far, if null.</param>
internal sealed record ReadEvents(long? After, TimeSpan Wait) : ICoordinatorRequest<EventPage>;

/// <param name="Position">To read on from.</param>
internal sealed record EventPage(IReadOnlyList<PlatformEvent> Events, long Position);

/// <summary>Newest first, from before a position.</summary>
internal sealed record ReadAudit(Scope Scope, long Before, int Limit) : ICoordinatorRequest<IReadOnlyList<PlatformEvent>>;

internal sealed record AddWebhook(WebhookRequest Webhook, string Secret, Act Act) : ICoordinatorRequest<WebhookInfo>;

internal sealed record ListWebhooks : ICoordinatorRequest<IReadOnlyList<WebhookInfo>>;

internal sealed record RemoveWebhook(Guid Id, Act Act) : ICoordinatorRequest<WebhookInfo>;

internal sealed record ListDeadLetters(int Limit, int Offset) : ICoordinatorRequest<IReadOnlyList<DeadLetterInfo>>;

/// <summary>Removes a dead letter: by handling it again, or else by discarding it.</summary>
internal sealed record SettleDeadLetter(Guid Id, bool Replays, Act Act) : ICoordinatorRequest<DeadLetterInfo>;

internal sealed record GetStatus : ICoordinatorRequest<PlatformStatus>;

internal sealed record Purge(DateTimeOffset Before, Act Act) : ICoordinatorRequest<PurgeResult>;

/// <summary>Has a service delete what it stored before a time, but for some documents. It answers how many went.</summary>
internal sealed record Forget(ServiceName To, DateTimeOffset Before, IReadOnlyList<Guid> Keep) : IRequest<int>;
