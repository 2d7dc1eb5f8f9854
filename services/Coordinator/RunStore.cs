using System.Data.Common;
using Dapper;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Messaging;
using Planwright.Common.Storage;
using Planwright.Common.Workflow;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Text;

namespace Planwright.Coordinator;

/// <summary>Applies <see cref="RunLogic"/> to stored runs. Inbox, state and outbox change in one transaction, or not at all.</summary>
internal sealed class RunStore(
    [FromKeyedServices(ServiceName.Coordinator)] Store store,
    [FromKeyedServices(ServiceName.Coordinator)] Outbox outbox,
    TimeProvider time)
{
    /// <summary>Raised when this process has changed any run.</summary>
    public Signal Changed { get; } = new();

    public Task<Run?> StartAsync(RunOrder order, CancellationToken cancellation) => ChangeAsync(
        async connection =>
        {
            var (run, messages) = RunLogic.Start(order, time.GetUtcNow());
            var isNew = await connection.ExecuteAsync(
                "INSERT INTO runs (id, status, started_at, state) VALUES (@id, @status, @startedAt, @state) ON CONFLICT DO NOTHING",
                Columns(run)) == 1;
            await outbox.AddAsync(connection, isNew ? messages : []);
            return isNew ? run : await FindAsync(connection, order.Id);
        },
        cancellation);

    /// <returns>The run afterwards; null if there is no such run.</returns>
    public Task<Run?> ApplyAsync(RunId id, IRunEvent happened, Guid? messageId, CancellationToken cancellation) => ChangeAsync(
        async connection =>
        {
            // A write that changes nothing takes the row's lock in both databases; SQLite has no SELECT FOR UPDATE.
            await connection.ExecuteAsync("UPDATE runs SET status = status WHERE id = @id", new { id = id.ToString() });
            var run = await FindAsync(connection, id);
            var now = time.GetUtcNow();
            if (run is null || (messageId is { } message && !await Inbox.AdmitAsync(connection, message, now)))
            {
                return run;
            }

            var (next, messages) = RunLogic.Next(run, happened, now);
            await connection.ExecuteAsync("UPDATE runs SET status = @status, state = @state WHERE id = @id", Columns(next));
            await outbox.AddAsync(connection, messages);
            return next;
        },
        cancellation);

    public Task<Run?> FindAsync(RunId id, CancellationToken cancellation) =>
        store.ReadAsync(connection => FindAsync(connection, id), cancellation);

    public Task<List<Run>> LatestAsync(int limit, int offset, CancellationToken cancellation) => store.ReadAsync(
        connection => QueryAsync(connection, "ORDER BY started_at DESC, id LIMIT @limit OFFSET @offset", new { limit, offset }),
        cancellation);

    public Task<List<Run>> RunningAsync(CancellationToken cancellation) => store.ReadAsync(
        connection => QueryAsync(connection, "WHERE status = @status ORDER BY started_at", new { status = RunStatus.Running.Spelt() }),
        cancellation);

    private static async Task<Run?> FindAsync(DbConnection connection, RunId id) =>
        (await QueryAsync(connection, "WHERE id = @id", new { id = id.ToString() })).SingleOrDefault();

    private static async Task<List<Run>> QueryAsync(DbConnection connection, string clauses, object parameters) =>
        [.. (await connection.QueryAsync<string>($"SELECT state FROM runs {clauses}", parameters)).Select(Json.Read<Run>)];

    private static object Columns(Run run) => new
    {
        id = run.Order.Id.ToString(),
        status = run.Status.Spelt(),
        startedAt = run.StartedAt.ToUnixTimeMilliseconds(),
        state = Json.Write(run),
    };

    private async Task<Run?> ChangeAsync(Func<DbConnection, Task<Run?>> change, CancellationToken cancellation)
    {
        var run = await store.WriteAsync(change, cancellation);
        outbox.Flush();
        Changed.Raise();
        return run;
    }
}
