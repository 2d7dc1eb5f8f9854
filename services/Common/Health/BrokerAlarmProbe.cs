using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;
using Planwright.Common.Messaging;
using RabbitMQ.Client;

namespace Planwright.Common.Health;

/// <summary>
/// RabbitMQ tells of an alarm only those who publish. So this publishes an empty message now and then, and an idle
/// platform learns of the alarm before a run does. It has its own connection, since the broker then stops reading it.
/// </summary>
internal sealed class BrokerAlarmProbe(Broker broker, TroubleBoard board, ILogger<BrokerAlarmProbe> logger)
    : PeriodicWorker(logger)
{
    protected override TimeSpan Interval => TroubleWatch.BetweenLooks;

    protected override async Task<bool> DoAsync(CancellationToken cancellation)
    {
        var connection = await broker.ConnectAsync("alarms", cancellation);
        try
        {
            await ProbeAsync(connection, cancellation);
            return false;
        }
        finally
        {
            board.Post(this, []);

            // A broker that is blocked never confirms the close.
            await CloseAsync(connection)
                .WaitAsync(Broker.LongestWait, CancellationToken.None)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async Task CloseAsync(IConnection connection) => await connection.DisposeAsync();

    private async Task ProbeAsync(IConnection connection, CancellationToken cancellation)
    {
        string? alarm = null;
        connection.ConnectionBlockedAsync += (_, blocked) => NoteAsync(blocked.Reason);
        connection.ConnectionUnblockedAsync += (_, _) => NoteAsync(null);
        var channel = await connection.CreateChannelAsync(cancellationToken: cancellation);

        // With no queue to take them, the messages would set off operators' alerts on unroutable ones.
        var queue = await channel.QueueDeclareAsync(
            BusTopology.QueueName($"alarms-{Guid.NewGuid():N}"),
            durable: false,
            exclusive: true,
            autoDelete: true,
            new Dictionary<string, object?> { ["x-max-length"] = 0 },
            cancellationToken: cancellation
        );
        while (channel.IsOpen)
        {
            if (Volatile.Read(ref alarm) is null)
            {
                await channel
                    .BasicPublishAsync("", queue.QueueName, ReadOnlyMemory<byte>.Empty, cancellation)
                    .AsTask()
                    .WaitAsync(Broker.LongestWait, cancellation);
            }

            await Task.Delay(Interval, cancellation);
        }

        Task NoteAsync(string? reason)
        {
            Volatile.Write(ref alarm, reason);
            board.Post(this, reason is null ? [] : [BrokerWatch.Blocked(reason)]);
            return Task.CompletedTask;
        }
    }
}
