using System.Data.Common;
using Dapper;
using Planwright.Common.Rpc;
using Planwright.Contracts.Requests;

namespace Planwright.Common.Storage;

/// <summary>Deletes a service's old documents, and its record of old messages and steps.</summary>
internal sealed class StorePurger(Store store) : IRequestHandler<PurgeStore, int>
{
    /// <summary>A document may take many megabytes.</summary>
    public const int DocumentsInAStep = 16;

    public async Task<int> AnswerAsync(PurgeStore request, CancellationToken cancellation)
    {
        var keep = request.Keep.Select(id => $"{id}");
        var deleted = await SweepAsync(request.Before, keep, DeleteDocumentsAsync, cancellation);
        await store.ReclaimAsync(cancellation);
        return deleted;
    }

    /// <param name="delete">Deletes some of the old documents, and says how many went.</param>
    /// <returns>How many went in all.</returns>
    public async Task<int> SweepAsync(
        DateTimeOffset before,
        IEnumerable<string> keep,
        Func<DbConnection, string[], Task<int>> delete,
        CancellationToken cancellation
    )
    {
        // The ids of documents and runs are version 7 UUIDs, which begin with their time.
        var times = new
        {
            firstId = Guid.CreateVersion7(before).ToString()[..13],
            before = before.ToUnixTimeMilliseconds(),
        };
        await store.DeleteInStepsAsync("steps", "id", "id < @firstId", times, cancellation);
        await store.DeleteInStepsAsync("inbox", "message_id", "received_at < @before", times, cancellation);
        var old = await store.ReadAsync(
            connection => connection.QueryAsync<string>("SELECT id FROM documents WHERE id < @firstId", times),
            cancellation
        );
        var deleted = 0;
        foreach (var ids in old.Except(keep).Chunk(DocumentsInAStep))
        {
            deleted += await store.WriteAsync(connection => delete(connection, ids), cancellation);
        }

        return deleted;
    }

    private static Task<int> DeleteDocumentsAsync(DbConnection connection, string[] ids) =>
        connection.ExecuteForAllAsync("DELETE FROM documents WHERE id IN @keys", ids);
}
