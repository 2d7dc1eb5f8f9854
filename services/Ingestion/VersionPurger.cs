using Dapper;
using Microsoft.Extensions.DependencyInjection;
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
    public Task<int> AnswerAsync(PurgeStore request, CancellationToken cancellation) =>
        store.WriteAsync(
            async connection =>
            {
                var times = new
                {
                    before = request.Before.ToUnixTimeMilliseconds(),
                    rejected = BatchStatus.Rejected.Spelt(),
                };
                var outdated = await connection.QueryAsync<string>(
                    """
                    SELECT document FROM dataset_versions own
                    WHERE name IN (SELECT name FROM datasets WHERE removed_at < @before) OR EXISTS (
                        SELECT 1 FROM dataset_versions later WHERE later.name = own.name AND later.version > own.version
                          AND later.created_at < @before)
                    """,
                    times
                );
                var unused = outdated
                    .Except(request.Keep.Select(id => $"{id}"))
                    .Select(document => new { document })
                    .ToList();
                await connection.ExecuteAsync("DELETE FROM dataset_versions WHERE document = @document", unused);

                // An accepted batch keeps its row, so that a repeat is known however late it comes.
                await connection.ExecuteAsync(
                    "DELETE FROM batches WHERE status = @rejected AND received_at < @before",
                    times
                );
                var kept = await connection.QueryAsync<string>(
                    "SELECT document FROM dataset_versions UNION SELECT id FROM batches WHERE status = @rejected",
                    times
                );
                return await StorePurger.SweepAsync(connection, request.Before, kept);
            },
            cancellation
        );
}
