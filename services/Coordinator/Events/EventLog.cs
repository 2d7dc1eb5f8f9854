using System.Data.Common;
using Dapper;
using Planwright.Contracts;
using Planwright.Contracts.Api;

namespace Planwright.Coordinator.Events;

/// <summary>
/// Everything that has happened, in one order. Streams, the exchange and webhooks each read it from a position of their
/// own.
/// </summary>
internal static class EventLog
{
    public const string Last = "last";
    public const string Purged = "purged";
    public const string Exchanged = "exchange";

    private const int Page = 500;

    /// <summary>
    /// The counter stays locked until the commit, so no reader ever sees a position before those below it.
    /// </summary>
    public static async Task AppendAsync(
        DbConnection connection,
        IReadOnlyList<PlatformEvent> events,
        DateTimeOffset now
    )
    {
        if (events.Count == 0)
        {
            return;
        }

        var position = await connection.ExecuteScalarAsync<long>(
            """
            INSERT INTO marks (name, position) VALUES (@Last, @Count)
            ON CONFLICT (name) DO UPDATE SET position = marks.position + @Count RETURNING position - @Count
            """,
            new { Last, events.Count }
        );
        foreach (var happened in events)
        {
            var body = Json.Write(happened with { Position = ++position, At = now });
            await connection.ExecuteAsync(
                "INSERT INTO events (position, dataset, actor, happened_at, body) "
                    + "VALUES (@position, @Dataset, @By, @at, @body)",
                new
                {
                    position,
                    happened.Dataset,
                    happened.By,
                    at = now.ToUnixTimeMilliseconds(),
                    body,
                }
            );
        }
    }

    public static Task<List<PlatformEvent>> AfterAsync(DbConnection connection, long position) =>
        QueryAsync(connection, "position > @position ORDER BY position LIMIT @Page", new { position, Page });

    public static async Task<List<PlatformEvent>> QueryAsync(
        DbConnection connection,
        string filter,
        object parameters
    ) =>
        [
            .. (await connection.QueryAsync<string>($"SELECT body FROM events WHERE {filter}", parameters)).Select(
                Json.Read<PlatformEvent>
            ),
        ];

    public static Task<long> MarkAsync(DbConnection connection, string name) =>
        connection.ExecuteScalarAsync<long>("SELECT position FROM marks WHERE name = @name", new { name });

    /// <summary>A mark only ever moves on.</summary>
    public static Task<int> MoveMarkAsync(DbConnection connection, string name, long position) =>
        connection.ExecuteAsync(
            """
            INSERT INTO marks (name, position) VALUES (@name, @position)
            ON CONFLICT (name) DO UPDATE SET position = @position WHERE marks.position < @position
            """,
            new { name, position }
        );
}
