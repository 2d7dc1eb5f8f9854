using Microsoft.Extensions.Logging;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Planwright.Common.Messaging;

/// <summary>The exchange and the queues by which batches come from RabbitMQ.</summary>
internal static partial class FeedTopology
{
    public const int MostDeliveries = 20;

    public static readonly string Queue = BusTopology.QueueName(BusTopology.Feeds);

    /// <summary>The broker moves a message here after its last delivery, where it would otherwise drop it.</summary>
    public static readonly string GivenUp = BusTopology.QueueName($"{BusTopology.Feeds}-given-up");

    // RabbitMQ 4 would drop a message after 20 deliveries if no limit were given.
    private static readonly Dictionary<string, object?> Quorum = new()
    {
        ["x-queue-type"] = "quorum",
        ["x-delivery-limit"] = int.MaxValue,
    };

    private static readonly Dictionary<string, object?> InOrder = new(Quorum)
    {
        ["x-single-active-consumer"] = true,
        ["x-delivery-limit"] = MostDeliveries,
        ["x-dead-letter-exchange"] = "",
        ["x-dead-letter-routing-key"] = GivenUp,
    };

    // The broker then keeps a message until the other queue has confirmed it. The strategy needs this kind of overflow.
    private static readonly Dictionary<string, object?> Lossless = new(InOrder)
    {
        ["x-dead-letter-strategy"] = "at-least-once",
        ["x-overflow"] = "reject-publish",
    };

    public static async Task DeclareAsync(IConnection connection, ILogger logger, CancellationToken cancellation)
    {
        await DeclareQueueAsync(connection, GivenUp, Quorum, cancellation);
        try
        {
            await DeclareQueueAsync(connection, Queue, Lossless, cancellation);
        }
        catch (OperationInterruptedException refusal)
            when (refusal.ShutdownReason?.ReplyCode == Constants.PreconditionFailed)
        {
            // A queue's arguments cannot change, and one from an earlier release may hold batches.
            await DeclareQueueAsync(connection, Queue, InOrder, cancellation);
            LogEarlierQueue(logger, Queue);
        }

        await using var channel = await connection.CreateChannelAsync(cancellationToken: cancellation);
        await channel.ExchangeDeclareAsync(
            Broker.FeedExchange,
            ExchangeType.Fanout,
            durable: true,
            cancellationToken: cancellation
        );
        await channel.QueueBindAsync(Queue, Broker.FeedExchange, "", cancellationToken: cancellation);
    }

    /// <summary>On a channel of its own, since a refusal closes it.</summary>
    private static async Task DeclareQueueAsync(
        IConnection connection,
        string queue,
        Dictionary<string, object?> arguments,
        CancellationToken cancellation
    )
    {
        await using var channel = await connection.CreateChannelAsync(cancellationToken: cancellation);
        await channel.QueueDeclareAsync(
            queue,
            durable: true,
            exclusive: false,
            autoDelete: false,
            arguments,
            cancellationToken: cancellation
        );
    }

    [LoggerMessage(
        LogLevel.Warning,
        "The queue {Queue} is from an earlier release, and could lose a batch that is given up. "
            + "Pause the feeds, and delete it once it is empty. It is then declared again"
    )]
    private static partial void LogEarlierQueue(ILogger logger, string queue);
}
