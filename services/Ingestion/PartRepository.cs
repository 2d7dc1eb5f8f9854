using System.Data.Common;
using Dapper;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Documents.Parts;
using Planwright.Common.Storage;
using Planwright.Contracts;

namespace Planwright.Ingestion;

/// <summary>
/// The parts that dataset versions share. Their uses are counted in the transaction that saves or deletes a version, so
/// a purge never takes a part that a new version is about to need.
/// </summary>
internal sealed class PartRepository([FromKeyedServices(ServiceName.Ingestion)] Store store)
{
    private const int PartsInAStep = 64;

    /// <summary>Counts one more use of each part, and saves those that the store lacks.</summary>
    public static async Task RetainAsync(DbConnection connection, IEnumerable<Part> parts)
    {
        var distinct = parts.DistinctBy(part => part.Digest).ToList();
        var known = await connection.QueryForAllAsync<string>(
            "UPDATE parts SET uses = uses + 1 WHERE digest IN @keys RETURNING digest",
            distinct.Select(part => part.Digest)
        );
        foreach (var part in distinct.ExceptBy(known, part => part.Digest))
        {
            await AddAsync(connection, part);
        }
    }

    public static Task ReleaseAsync(DbConnection connection, IEnumerable<string> digests) =>
        connection.ExecuteForAllAsync("UPDATE parts SET uses = uses - 1 WHERE digest IN @keys", digests.Distinct());

    /// <summary>Deletes some unused parts, which may leave others unused.</summary>
    /// <returns>How many it found.</returns>
    public static async Task<int> DeleteUnusedAsync(DbConnection connection)
    {
        var unused = (
            await connection.QueryAsync<string>($"SELECT digest FROM parts WHERE uses = 0 LIMIT {PartsInAStep}")
        ).AsList();
        var deleted = await connection.QueryForAllAsync<(string Digest, long IsIndex)>(
            "DELETE FROM parts WHERE digest IN @keys AND uses = 0 RETURNING digest, is_index",
            unused
        );
        var indexes = deleted.Where(part => part.IsIndex == 1).Select(part => part.Digest);
        foreach (var (_, content) in await ContentsAsync(connection, indexes))
        {
            await ReleaseAsync(connection, Part.ListedIn(content));
        }

        await connection.ExecuteForAllAsync(
            "DELETE FROM part_contents WHERE digest IN @keys",
            deleted.Select(part => part.Digest)
        );
        return unused.Count;
    }

    /// <returns>Those that are there.</returns>
    public Task<List<(string Digest, byte[] Content)>> ReadAsync(
        IEnumerable<string> digests,
        CancellationToken cancellation
    ) => store.ReadAsync(connection => ContentsAsync(connection, digests), cancellation);

    private static Task<List<(string Digest, byte[] Content)>> ContentsAsync(
        DbConnection connection,
        IEnumerable<string> digests
    ) =>
        connection.QueryForAllAsync<(string, byte[])>(
            "SELECT digest, content FROM part_contents WHERE digest IN @keys",
            digests
        );

    private static async Task AddAsync(DbConnection connection, Part part)
    {
        var row = new { part.Digest, isIndex = part.Listed.Count > 0 ? 1 : 0 };
        var isNew =
            await connection.ExecuteAsync(
                "INSERT INTO parts (digest, is_index, uses) VALUES (@Digest, @isIndex, 1) ON CONFLICT DO NOTHING",
                row
            ) == 1;
        if (!isNew)
        {
            // Another replica has saved it just now.
            await RetainAsync(connection, [part]);
            return;
        }

        await connection.ExecuteAsync(
            "INSERT INTO part_contents (digest, content) VALUES (@Digest, @content)",
            new { part.Digest, content = part.Pack() }
        );
        await RetainAsync(connection, part.Listed);
    }
}
