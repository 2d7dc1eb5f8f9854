using System.Data.Common;
using Dapper;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Storage;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;

namespace Planwright.Ingestion;

/// <summary>The record of every release, with its lines as they were released.</summary>
internal sealed class ReleaseRepository([FromKeyedServices(ServiceName.Ingestion)] Store store)
{
    public static Task AddAsync(DbConnection connection, ReleaseInfo release, string? key, string fingerprint) =>
        connection.ExecuteAsync(
            """
            INSERT INTO releases (id, dataset, version, versions_made, repeat_key, fingerprint, info)
            VALUES (@id, @Dataset, @Version, 1, @key, @fingerprint, @info)
            """,
            new
            {
                id = $"{release.Id}",
                release.Dataset,
                release.Version,
                key,
                fingerprint,
                info = Json.Write(release),
            }
        );

    public static Task SaveWithdrawalAsync(DbConnection connection, ReleaseInfo release) =>
        connection.ExecuteAsync(
            "UPDATE releases SET info = @info, versions_made = versions_made + 1 WHERE id = @id",
            new { id = $"{release.Id}", info = Json.Write(release) }
        );

    /// <summary>Takes numbers that are never given out again, even if their release then fails.</summary>
    /// <returns>The first of them.</returns>
    public async Task<long> TakeNumbersAsync(int count, long above, CancellationToken cancellation)
    {
        var last = await store.WriteAsync(
            connection =>
                connection.ExecuteScalarAsync<long>(
                    """
                    INSERT INTO counters (name, taken) VALUES ('orders', @above + @count) ON CONFLICT (name) DO UPDATE
                    SET taken = CASE WHEN counters.taken > @above THEN counters.taken ELSE @above END + @count
                    RETURNING taken
                    """,
                    new { count, above }
                ),
            cancellation
        );
        return last - count + 1;
    }

    public async Task<ReleaseInfo?> FindAsync(string dataset, Guid id, CancellationToken cancellation) =>
        await QueryAsync("id = @id", new { dataset, id = $"{id}" }, cancellation) is [var found] ? found.Release : null;

    /// <summary>The latest release under the key or, with no key, with the same content.</summary>
    public async Task<StoredRelease?> FindEarlierAsync(
        string dataset,
        string? key,
        string fingerprint,
        CancellationToken cancellation
    )
    {
        var filter =
            $"{(key is null ? "fingerprint = @fingerprint" : "repeat_key = @key")} ORDER BY version DESC LIMIT 1";
        return (
            await QueryAsync(
                filter,
                new
                {
                    dataset,
                    key,
                    fingerprint,
                },
                cancellation
            )
        ).FirstOrDefault();
    }

    public Task<List<StoredRelease>> ListAsync(ListReleases request, CancellationToken cancellation) =>
        QueryAsync(
            "version > 0 ORDER BY version DESC LIMIT @Limit OFFSET @Offset",
            new
            {
                dataset = request.Dataset,
                request.Limit,
                request.Offset,
            },
            cancellation
        );

    public Task<List<StoredRelease>> SinceAsync(string dataset, int version, CancellationToken cancellation) =>
        QueryAsync("version > @version ORDER BY version", new { dataset, version }, cancellation);

    private async Task<List<StoredRelease>> QueryAsync(string filter, object parameters, CancellationToken cancellation)
    {
        var sql = $"SELECT info, fingerprint, versions_made FROM releases WHERE dataset = @dataset AND {filter}";
        var rows = await store.ReadAsync(
            connection => connection.QueryAsync<(string Info, string Fingerprint, int Versions)>(sql, parameters),
            cancellation
        );
        return
        [
            .. rows.Select(row => new StoredRelease(Json.Read<ReleaseInfo>(row.Info), row.Fingerprint, row.Versions)),
        ];
    }
}

/// <param name="Versions">How many versions it has made: one, and one for each withdrawal.</param>
internal sealed record StoredRelease(ReleaseInfo Release, string Fingerprint, int Versions);
