using System.Data.Common;
using Dapper;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Documents.Parts;
using Planwright.Common.Rpc;
using Planwright.Common.Storage;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;
using Planwright.Contracts.Text;

namespace Planwright.Ingestion;

/// <summary>
/// Deletes the versions that were outdated long ago and that no run is on, and the files of old batches.
/// </summary>
internal sealed class VersionPurger([FromKeyedServices(ServiceName.Ingestion)] Store store)
    : IRequestHandler<PurgeStore, int>
{
    private const string Outdated = """
        SELECT document FROM dataset_versions own
        WHERE name IN (SELECT name FROM datasets WHERE removed_at < @before) OR EXISTS (
            SELECT 1 FROM dataset_versions later WHERE later.name = own.name AND later.version > own.version
              AND later.created_at < @before)
        """;

    private const string Kept =
        "SELECT document FROM dataset_versions UNION SELECT id FROM batches WHERE status = @rejected";

    public async Task<int> AnswerAsync(PurgeStore request, CancellationToken cancellation)
    {
        var times = new { before = request.Before.ToUnixTimeMilliseconds(), rejected = BatchStatus.Rejected.Spelt() };
        var unused = (await QueryAsync(Outdated)).Except(request.Keep.Select(id => $"{id}"));
        foreach (var ids in unused.Chunk(StorePurger.DocumentsInAStep))
        {
            await store.WriteAsync(
                connection =>
                    connection.ExecuteForAllAsync("DELETE FROM dataset_versions WHERE document IN @keys", ids),
                cancellation
            );
        }

        // A release stays, so that a repeat of it is known however late it comes.
        await store.DeleteInStepsAsync("edits", "dataset, version", "edited_at < @before", times, cancellation);
        await store.DeleteInStepsAsync("seen_lines", "dataset, line", "seen_at < @before", times, cancellation);

        // An accepted batch keeps its row, so that a repeat is known however late it comes.
        await store.DeleteInStepsAsync(
            "batches",
            "id",
            "status = @rejected AND received_at < @before",
            times,
            cancellation
        );
        var kept = await QueryAsync(Kept);
        var deleted = await new StorePurger(store).SweepAsync(request.Before, kept, DeleteAsync, cancellation);
        await store.WriteInStepsAsync(PartRepository.DeleteUnusedAsync, cancellation);
        await store.ReclaimAsync(cancellation);
        return deleted;

        Task<IEnumerable<string>> QueryAsync(string sql) =>
            store.ReadAsync(connection => connection.QueryAsync<string>(sql, times), cancellation);
    }

    private static async Task<int> DeleteAsync(DbConnection connection, string[] ids)
    {
        // A version that was saved since the kept ones were listed is safe too.
        var manifests = await connection.QueryForAllAsync<byte[]?>(
            $"""
            DELETE FROM documents
            WHERE id IN @keys AND NOT EXISTS (SELECT 1 FROM dataset_versions WHERE document = documents.id)
            RETURNING CASE WHEN kind = '{Kinds.Of<VersionManifest>()}' THEN content END
            """,
            ids
        );
        foreach (var manifest in manifests.OfType<byte[]>())
        {
            await PartRepository.ReleaseAsync(connection, VersionManifest.From(manifest)?.Digests() ?? []);
        }

        return manifests.Count;
    }
}
