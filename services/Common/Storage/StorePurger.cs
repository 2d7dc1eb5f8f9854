using System.Data.Common;
using Dapper;
using Planwright.Common.Rpc;
using Planwright.Contracts.Requests;

namespace Planwright.Common.Storage;

/// <summary>Deletes a service's old documents, and its record of old messages and steps.</summary>
internal sealed class StorePurger(Store store) : IRequestHandler<PurgeStore, int>
{
    public Task<int> AnswerAsync(PurgeStore request, CancellationToken cancellation) =>
        store.WriteAsync(
            connection => SweepAsync(connection, request.Before, request.Keep.Select(id => $"{id}")),
            cancellation
        );

    /// <returns>How many documents went.</returns>
    public static async Task<int> SweepAsync(DbConnection connection, DateTimeOffset before, IEnumerable<string> keep)
    {
        // The ids of documents and runs are version 7 UUIDs, which begin with their time.
        var times = new
        {
            firstId = Guid.CreateVersion7(before).ToString()[..13],
            before = before.ToUnixTimeMilliseconds(),
        };
        await connection.ExecuteAsync("DELETE FROM steps WHERE id < @firstId", times);
        await connection.ExecuteAsync("DELETE FROM inbox WHERE received_at < @before", times);
        var old = await connection.QueryAsync<string>("SELECT id FROM documents WHERE id < @firstId", times);
        return await connection.ExecuteAsync(
            "DELETE FROM documents WHERE id = @id",
            old.Except(keep).Select(id => new { id }).ToList()
        );
    }
}
