using Dapper;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Storage;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Ingestion;

/// <summary>The files that made a version, as they were sent.</summary>
internal sealed class OriginalFiles([FromKeyedServices(ServiceName.Ingestion)] Store store)
{
    private const string OfUpload = "SELECT source FROM dataset_versions WHERE name = @name AND version = @version";

    private const string OfBatch = """
        SELECT content FROM documents JOIN batches ON batches.id = documents.id
        WHERE dataset = @name AND status = @accepted AND CAST(json(info) ->> 'version' AS BIGINT) = @version
        """;

    /// <returns>A zip; null if no files made the version, or they have been purged.</returns>
    public Task<byte[]?> FindAsync(string name, int version, CancellationToken cancellation)
    {
        var parameters = new
        {
            name,
            version,
            accepted = BatchStatus.Accepted.Spelt(),
        };
        return store.ReadAsync(
            async connection =>
                await connection.QueryFirstOrDefaultAsync<byte[]>(OfUpload, parameters) is { Length: > 0 } uploaded
                    ? uploaded
                    : await connection.QueryFirstOrDefaultAsync<byte[]>(OfBatch, parameters),
            cancellation
        );
    }
}
