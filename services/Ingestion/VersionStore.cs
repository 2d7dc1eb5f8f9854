using System.Data.Common;
using Dapper;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Documents;
using Planwright.Common.Storage;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Supply;

namespace Planwright.Ingestion;

/// <summary>The immutable versions of every dataset.</summary>
internal sealed class VersionStore([FromKeyedServices(ServiceName.Ingestion)] Store store, DocumentLibrary library, TimeProvider time)
{
    /// <returns>The new version; or the latest, if it has the same files.</returns>
    public async Task<VersionRecord> AddAsync(string name, Dataset dataset, IReadOnlyList<NamedFile> files, CancellationToken cancellation)
    {
        var sha256 = SourceArchive.Fingerprint(files);
        if (await FindAsync(name, null, cancellation) is { } same && same.Sha256 == sha256)
        {
            return same;
        }

        var (document, source) = (library.Prepare(dataset).Draft, SourceArchive.Pack(files));
        return await store.WriteAsync(
            async connection =>
            {
                await connection.ExecuteAsync(
                    "INSERT INTO datasets (name, uploads) VALUES (@name, 1) ON CONFLICT (name) DO UPDATE SET uploads = datasets.uploads + 1",
                    new { name });
                var latest = await FindAsync(connection, name, null);
                if (latest?.Sha256 == sha256)
                {
                    return latest;
                }

                var (version, now) = ((latest?.Version ?? 0) + 1, time.GetUtcNow().ToUnixTimeMilliseconds());
                var options = Json.Write(dataset.Settings.Options);
                await document.SaveAsync(connection);
                await connection.ExecuteAsync(
                    """
                    INSERT INTO dataset_versions (name, version, sha256, document, options, created_at, source)
                    VALUES (@name, @version, @sha256, @Id, @options, @now, @source)
                    """,
                    new { name, version, sha256, document.Id, options, now, source });
                return ToRecord((name, version, sha256, document.Id, options, now));
            },
            cancellation);
    }

    public Task<VersionRecord?> FindAsync(string name, int? version, CancellationToken cancellation) =>
        store.ReadAsync(connection => FindAsync(connection, name, version), cancellation);

    public Task<IEnumerable<VersionRecord>> ListAsync(string? name, CancellationToken cancellation) => store.ReadAsync(
        connection => name is null
            ? QueryAsync(connection, "version = (SELECT MAX(version) FROM dataset_versions other WHERE other.name = own.name) ORDER BY name", new { })
            : QueryAsync(connection, "name = @name ORDER BY version", new { name }),
        cancellation);

    private static async Task<VersionRecord?> FindAsync(DbConnection connection, string name, int? version) =>
        (await QueryAsync(
            connection,
            version is null ? "name = @name ORDER BY version DESC LIMIT 1" : "name = @name AND version = @version",
            new { name, version })).SingleOrDefault();

    private static async Task<IEnumerable<VersionRecord>> QueryAsync(DbConnection connection, string filter, object parameters) =>
        (await connection.QueryAsync<(string, long, string, string, string, long)>(
            $"SELECT name, version, sha256, document, options, created_at FROM dataset_versions own WHERE {filter}", parameters))
        .Select(ToRecord);

    private static VersionRecord ToRecord((string Name, long Version, string Sha256, string Document, string Options, long CreatedAt) row) => new()
    {
        Name = row.Name,
        Version = (int)row.Version,
        Sha256 = row.Sha256,
        Document = row.Document,
        CreatedAtMs = row.CreatedAt,
        Options = { Json.Read<Dictionary<string, string>>(row.Options) },
    };
}
