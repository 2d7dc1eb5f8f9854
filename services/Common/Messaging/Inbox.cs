using System.Data.Common;
using Dapper;

namespace Planwright.Common.Messaging;

internal static class Inbox
{
    /// <summary>Notes a message in the transaction that handles it.</summary>
    /// <returns>False if it has been handled before.</returns>
    public static async Task<bool> AdmitAsync(DbConnection connection, Guid messageId, DateTimeOffset now) =>
        await connection.ExecuteAsync(
            "INSERT INTO inbox (message_id, received_at) VALUES (@id, @now) ON CONFLICT DO NOTHING",
            new { id = messageId.ToString(), now = now.ToUnixTimeMilliseconds() }
        ) == 1;
}
