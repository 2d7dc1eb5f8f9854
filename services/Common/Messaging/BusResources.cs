using System.Collections.Concurrent;
using MassTransit;
using MassTransit.RabbitMqTransport;
using RabbitMQ.Client;

namespace Planwright.Common.Messaging;

/// <summary>
/// Notes the channels and endpoints that a bus opens, so that they can be looked at and ended without its help.
/// </summary>
internal sealed class BusResources : IFilter<ChannelContext>, IReceiveEndpointObserver
{
    private readonly ConcurrentQueue<(IConnection Connection, IChannel Channel)> channels = new();
    private readonly ConcurrentDictionary<Uri, IReceiveEndpoint> endpoints = new();
    private IConnection? watched;
    private volatile string? blockReason;

    /// <summary>The alarm for which the broker takes no messages; null if there is none.</summary>
    public string? BlockReason => blockReason;

    /// <summary>Null while all are open.</summary>
    public string? CloseReason =>
        channels
            .Select(each => each.Connection.CloseReason ?? each.Channel.CloseReason)
            .FirstOrDefault(reason => reason is not null)
            ?.ReplyText;

    /// <summary>
    /// A bus that stops passes over the endpoints that are between two connections, and they would try on for ever.
    /// </summary>
    public Task StopEndpointsAsync(CancellationToken cancellation) =>
        Task.WhenAll(endpoints.Values.Select(endpoint => endpoint.Stop(cancellation)));

    /// <summary>If stopping hung, a connection that is still open would keep its deliveries.</summary>
    public Task AbortConnectionAsync() =>
        channels.TryPeek(out var first) && first.Connection.IsOpen ? first.Connection.AbortAsync() : Task.CompletedTask;

    public Task Send(ChannelContext context, IPipe<ChannelContext> next)
    {
        var connection = context.ConnectionContext.Connection;
        channels.Enqueue((connection, context.Channel));
        if (Interlocked.Exchange(ref watched, connection) != connection)
        {
            connection.ConnectionBlockedAsync += (_, blocked) => NoteBlockAsync(blocked.Reason);
            connection.ConnectionUnblockedAsync += (_, _) => NoteBlockAsync(null);
        }

        return next.Send(context);
    }

    public void Probe(ProbeContext context) => context.CreateFilterScope(nameof(BusResources));

    public Task Ready(ReceiveEndpointReady ready) => NoteAsync(ready);

    public Task Completed(ReceiveEndpointCompleted completed) => NoteAsync(completed);

    public Task Faulted(ReceiveEndpointFaulted faulted) => NoteAsync(faulted);

    public Task Stopping(ReceiveEndpointStopping stopping) => Task.CompletedTask;

    private Task NoteBlockAsync(string? reason)
    {
        blockReason = reason;
        return Task.CompletedTask;
    }

    private Task<bool> NoteAsync(ReceiveEndpointEvent happened) =>
        Task.FromResult(endpoints.TryAdd(happened.InputAddress, happened.ReceiveEndpoint));
}
