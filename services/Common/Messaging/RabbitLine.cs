using System.Collections.Concurrent;
using MassTransit;
using MassTransit.RabbitMqTransport;
using Microsoft.Extensions.DependencyInjection;
using RabbitMQ.Client;

namespace Planwright.Common.Messaging;

/// <summary>
/// One bus on one connection, which is thrown away when it breaks. MassTransit's own recovery waits to be told of a break, and
/// RabbitMQ.Client 7.2 tells the channels one after another, and can hang on any. The rest would be deaf for good, and pass for healthy.
/// </summary>
internal sealed class RabbitLine : IAsyncDisposable, IFilter<ChannelContext>
{
    private static readonly TimeSpan LongestOpening = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(250);

    private readonly ConcurrentQueue<(IConnection Connection, IChannel Channel)> listeners = new();
    private readonly ServiceProvider container;
    private readonly IBusControl bus;

    // Never disposed: it holds no timer or link, and publishers may still hold the line.
    private readonly CancellationTokenSource ended = new();

    /// <param name="newContainer">Builds the bus of this line, with each queue passed to <see cref="Watch"/>.</param>
    public RabbitLine(Func<RabbitLine, ServiceProvider> newContainer)
    {
        container = newContainer(this);
        bus = container.GetRequiredService<IBusControl>();
    }

    public IBus Bus => bus;

    public CancellationToken Ended => ended.Token;

    public bool IsWhole => !ended.IsCancellationRequested && CloseReason is null;

    /// <summary>False while a queue that was deleted is being declared again.</summary>
    public bool IsListening => bus.CheckHealth().Status == BusHealthStatus.Healthy;

    private string? CloseReason => listeners
        .Select(listener => listener.Connection.CloseReason ?? listener.Channel.CloseReason)
        .FirstOrDefault(reason => reason is not null)?.ReplyText;

    public void ConnectTo(Broker broker, IRabbitMqBusFactoryConfigurator transport) => transport.Host(broker.Address, host =>
        host.OnRefreshConnectionFactory = factory =>
        {
            // A bus that could not be stopped must not come back beside its successor.
            Ended.ThrowIfCancellationRequested();
            return Task.FromResult(broker.Configure(factory));
        });

    public void Watch(IRabbitMqReceiveEndpointConfigurator queue) => queue.ConfigureChannel(channel => channel.UseFilter(this));

    /// <summary>Returns once every queue is declared and listened to.</summary>
    public async Task OpenAsync(CancellationToken cancellation)
    {
        using var opening = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var started = bus.StartAsync(Ended).WaitAsync(LongestOpening, cancellation);
        var broken = BreakAsync(opening.Token);
        var first = await Task.WhenAny(started, broken);
        await opening.CancelAsync();
        await (first == started ? started : throw await broken);
    }

    /// <summary>Waits for the line to break.</summary>
    public async Task<IOException> BreakAsync(CancellationToken cancellation)
    {
        while (CloseReason is null)
        {
            await Task.Delay(BetweenLooks, cancellation);
        }

        return new IOException($"The connection to RabbitMQ broke: {CloseReason}");
    }

    /// <summary>Unfinished deliveries go back to their queues.</summary>
    public async ValueTask DisposeAsync()
    {
        await ended.CancelAsync();
        using var limit = new CancellationTokenSource(BusPlan.LongestStop);
        await bus.StopAsync(limit.Token).WaitAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // If stopping hung, a connection that is still open would keep its deliveries.
        var open = listeners.Select(listener => listener.Connection).Distinct().Where(connection => connection.IsOpen);
        await Task.WhenAll(open.Select(connection => connection.AbortAsync())).WaitAsync(Broker.LongestWait)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await container.DisposeAsync();
    }

    Task IFilter<ChannelContext>.Send(ChannelContext context, IPipe<ChannelContext> next)
    {
        listeners.Enqueue((context.ConnectionContext.Connection, context.Channel));
        return next.Send(context);
    }

    void IProbeSite.Probe(ProbeContext context) => context.CreateFilterScope(nameof(RabbitLine));
}
