using System.Data.Common;
using Dapper;
using Planwright.Common.Hosting;
using Planwright.Common.Rpc;
using Planwright.Common.Workflow;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;
using Planwright.Contracts.Text;
using Planwright.Coordinator.Cycles;
using Planwright.Coordinator.Events;
using Planwright.Coordinator.Runs;

namespace Planwright.Coordinator.Upkeep;

/// <summary>
/// Deletes old runs and events, and has each service delete what only they needed. What a cycle stands on, realised
/// KPIs and the audit trail stay.
/// </summary>
internal sealed class Retention(UnitOfWork unitOfWork, RpcClients clients, Deployment deployment, TimeProvider time)
    : IRequestHandler<Purge, PurgeResult>
{
    public async Task<PurgeResult> AnswerAsync(Purge request, CancellationToken cancellation)
    {
        if (request.Before > time.GetUtcNow() || request.Before < DateTimeOffset.UnixEpoch)
        {
            throw PlanwrightException.BadInput("Give a time in the past to purge before.");
        }

        var (runs, before, keep) = await unitOfWork.WriteAsync(entry => DeleteRunsAsync(entry, request), cancellation);
        var documents = 0;
        foreach (var service in Deployment.Called)
        {
            documents += await clients.AskAsync(new PurgeStore(service, before, keep), cancellation);
        }

        return new PurgeResult(runs, documents);
    }

    private async Task<(int Runs, DateTimeOffset Before, List<Guid> Keep)> DeleteRunsAsync(
        WorkTransaction entry,
        Purge request
    )
    {
        var connection = entry.Connection;

        // A run's documents are no older than it is, so nothing is touched from the start of one that is still running.
        var before = (await RunRepository.RunningAsync(connection))
            .Select(run => run.StartedAt)
            .Append(request.Before)
            .Min();
        var times = new { before = before.ToUnixTimeMilliseconds() };
        var cycles = await CycleRepository.AllAsync(connection);
        var standing = cycles
            .SelectMany(cycle => new[] { cycle.Latest, cycle.Published })
            .Select(plan => $"{plan?.Info.Run}");
        var old = await connection.QueryAsync<string>("SELECT id FROM runs WHERE started_at < @before", times);
        var deleted = await connection.ExecuteAsync(
            "DELETE FROM runs WHERE id = @id",
            old.Except(standing).Select(id => new { id }).ToList()
        );

        await DeleteEventsAsync(connection, times);
        if (deleted > 0)
        {
            entry.Audit(
                request.Action,
                $"{deleted.Counted("run")} from before {before.UtcDateTime:yyyy-MM-dd HH:mm} UTC were purged."
            );
        }

        var kept = connection
            .QueryUnbufferedAsync<string>("SELECT state FROM runs")
            .SelectMany(state => Json.Read<Run>(state).Documents());
        var keep = await kept.ToHashSetAsync();
        return (deleted, before, [.. keep.Union(cycles.Select(cycle => cycle.Version.Document.Value))]);
    }

    /// <summary>Not those that a webhook or the exchange has yet to get.</summary>
    private async Task DeleteEventsAsync(DbConnection connection, object times)
    {
        var through = await connection.ExecuteScalarAsync<long>(
            $"""
            SELECT MAX(position) FROM events
            WHERE happened_at < @before AND NOT EXISTS (
              SELECT 1 FROM webhooks WHERE webhooks.position < events.position AND due_at < {Webhook.NeverDue})
            """,
            times
        );
        through = deployment.Bus is null
            ? through
            : Math.Min(through, await EventLog.MarkAsync(connection, EventLog.Exchanged));
        await connection.ExecuteAsync(
            "DELETE FROM events WHERE position <= @through AND actor IS NULL",
            new { through }
        );
        await EventLog.MoveMarkAsync(connection, EventLog.Purged, through);
    }
}
