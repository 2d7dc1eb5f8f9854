using System.Data.Common;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;
using Planwright.Common.Messaging;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using RabbitMQ.Client;

namespace Planwright.Coordinator.Events;

/// <summary>
/// Publishes the log to RabbitMQ, in order and at least once, with the routing key <c>TYPE.DATASET</c>.
/// </summary>
internal sealed class ExchangeRelay(UnitOfWork unitOfWork, Broker broker, ILogger<ExchangeRelay> logger)
    : PeriodicWorker(logger)
{
    private const int LongestRoutingKey = 255;

    private static readonly TimeSpan LongestQuiet = TimeSpan.FromSeconds(5);

    protected override async Task<bool> DoAsync(CancellationToken cancellation)
    {
        await using var connection = await broker.ConnectAsync("events", cancellation);
        var confirmed = new CreateChannelOptions(
            publisherConfirmationsEnabled: true,
            publisherConfirmationTrackingEnabled: true
        );
        await using var channel = await connection.CreateChannelAsync(confirmed, cancellation);
        await channel.ExchangeDeclareAsync(
            Broker.EventExchange,
            ExchangeType.Topic,
            durable: true,
            cancellationToken: cancellation
        );
        while (channel.IsOpen)
        {
            var events = await unitOfWork.Changed.WatchAsync(
                () => unitOfWork.ReadAsync(UnsentAsync, cancellation),
                found => found.Count > 0,
                LongestQuiet,
                cancellation
            );
            foreach (var happened in events)
            {
                var properties = new BasicProperties
                {
                    MessageId = $"{happened.Position}",
                    ContentType = "application/json",
                    Persistent = true,
                };
                var body = JsonSerializer.SerializeToUtf8Bytes(happened, Json.Options);
                await channel.BasicPublishAsync(
                    Broker.EventExchange,
                    RoutingKey(happened),
                    mandatory: false,
                    properties,
                    body,
                    cancellation
                );
            }

            if (events is [.., var last])
            {
                await unitOfWork.WriteQuietlyAsync(
                    store => EventLog.MoveMarkAsync(store, EventLog.Exchanged, last.Position),
                    cancellation
                );
            }
        }

        return false;
    }

    private static async Task<List<PlatformEvent>> UnsentAsync(DbConnection store) =>
        await EventLog.AfterAsync(store, await EventLog.MarkAsync(store, EventLog.Exchanged));

    // A rejected batch may name any dataset at all.
    private static string RoutingKey(PlatformEvent happened) =>
        happened.Dataset is { } dataset && Encoding.UTF8.GetByteCount($"{happened.Type}.{dataset}") <= LongestRoutingKey
            ? $"{happened.Type}.{dataset}"
            : happened.Type;
}
