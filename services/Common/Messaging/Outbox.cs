using System.Data.Common;
using Dapper;
using MassTransit;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Planwright.Common.Storage;
using Planwright.Contracts.Messages;

namespace Planwright.Common.Messaging;

/// <summary>Messages that are saved with the change that caused them, and then relayed to the bus at least once.</summary>
internal sealed partial class Outbox(Store store, IBus bus, TimeProvider time, ILogger<Outbox> logger) : BackgroundService
{
    private const int Batch = 100;
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    private readonly Signal added = new();

    /// <summary>Queues messages in the caller's transaction. Call <see cref="Flush"/> once that has committed.</summary>
    public async Task AddAsync(DbConnection connection, IEnumerable<IMessage> messages)
    {
        foreach (var (messageId, kind, body) in messages.Select(Envelope.Around))
        {
            await connection.ExecuteAsync(
                "INSERT INTO outbox (message_id, kind, body, queued_at) VALUES (@messageId, @kind, @body, @now)",
                new { messageId, kind, body, now = time.GetUtcNow().ToUnixTimeMilliseconds() });
        }
    }

    public void Flush() => added.Raise();

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            var next = added.Next;
            try
            {
                if (await RelayAsync(stoppingToken) == Batch)
                {
                    continue;
                }
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogRelayFailed(error);
            }

            // Polling picks up what a crashed replica or a failed attempt left behind.
            await next.WaitAsync(PollInterval, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<int> RelayAsync(CancellationToken cancellation)
    {
        var waiting = (await store.ReadAsync(
            connection => connection.QueryAsync<(string Id, string Kind, string Body)>(
                "SELECT message_id, kind, body FROM outbox ORDER BY queued_at LIMIT @Batch", new { Batch }),
            cancellation)).AsList();
        foreach (var (id, kind, body) in waiting)
        {
            await new Envelope(id, kind, body).PublishAsync(bus, cancellation);
            await store.WriteAsync(
                connection => connection.ExecuteAsync("DELETE FROM outbox WHERE message_id = @id", new { id }), cancellation);
        }

        return waiting.Count;
    }

    [LoggerMessage(LogLevel.Warning, "The outbox could not be relayed, and will be tried again")]
    private partial void LogRelayFailed(Exception error);
}
