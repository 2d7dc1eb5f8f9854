using System.Data.Common;
using System.Diagnostics;
using Dapper;
using Planwright.Contracts;
using Planwright.Contracts.Api;

namespace Planwright.Common.Health;

/// <summary>Needs no right but those that the service has anyway.</summary>
internal sealed class PostgresProbe(ServiceName owner) : IStoreProbe
{
    // SQL cannot ask how much room is left. This spills a small temporary file to the database's own disk, and leaves
    // neither rows nor log behind.
    private const string TryWrite = """
        SET LOCAL work_mem = '64kB';
        SET LOCAL temp_tablespaces = '';
        SELECT count(*) FROM generate_series(1, 20000)
        """;

    // The service's own sessions wait for one another in the normal course of things, unless one has frozen. Another
    // user's times are hidden, and so are null. A transaction that was in the way stays so until it ends, although
    // nobody waits for it between two attempts.
    private const string FindBlocker = """
        SELECT holder.pid, held.virtualtransaction
        FROM pg_stat_activity holder
        JOIN pg_locks held ON held.pid = holder.pid AND held.locktype = 'virtualxid'
        WHERE held.virtualtransaction = @blocking OR EXISTS (
          SELECT 1 FROM pg_stat_activity waiter
          WHERE waiter.datname = current_database()
            AND waiter.application_name = current_setting('application_name')
            AND waiter.wait_event_type = 'Lock'
            AND holder.pid = ANY (pg_blocking_pids(waiter.pid))
            AND CASE WHEN holder.application_name = waiter.application_name
              THEN holder.state = 'idle in transaction' AND holder.state_change < now() - interval '30 seconds'
              ELSE coalesce(holder.xact_start < now() - interval '3 seconds', true) END)
        ORDER BY holder.pid LIMIT 1
        """;

    private static readonly TimeSpan BetweenWrites = TimeSpan.FromSeconds(30);

    private long? hadRoomAt;
    private string? blocking;

    public async Task<TroubleInfo?> FindAsync(DbConnection connection, bool doubtsRoom)
    {
        var blocker = await connection.QuerySingleOrDefaultAsync<(int Session, string? Transaction)>(
            FindBlocker,
            new { blocking = blocking ?? "" }
        );
        blocking = blocker.Transaction;
        if (blocking is not null)
        {
            return StoreTroubles.LockedTable(owner, blocker.Session);
        }

        if (doubtsRoom || hadRoomAt is not { } then || Stopwatch.GetElapsedTime(then) > BetweenWrites)
        {
            hadRoomAt = null;
            await connection.ExecuteAsync(TryWrite);
            hadRoomAt = Stopwatch.GetTimestamp();
        }

        return null;
    }
}
