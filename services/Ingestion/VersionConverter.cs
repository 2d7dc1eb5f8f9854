using System.Data.Common;
using System.Text.Json;
using Dapper;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Planwright.Common.Documents;
using Planwright.Common.Hosting;
using Planwright.Common.Storage;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Ingestion;

/// <summary>
/// Cuts into shared parts the versions that an earlier release stored whole. Each is one transaction, and both forms
/// are read alike, so the service works meanwhile and may be killed at any point.
/// </summary>
internal sealed partial class VersionConverter(
    [FromKeyedServices(ServiceName.Ingestion)] Store store,
    DocumentLibrary library,
    ILogger<VersionConverter> logger
) : PeriodicWorker(logger)
{
    private Queue<string>? waiting;
    private bool hasConverted;

    protected override TimeSpan Interval => TimeSpan.FromMinutes(1);

    protected override async Task<bool> DoAsync(CancellationToken cancellation)
    {
        waiting ??= new(await store.ReadAsync(WholeVersionsAsync, cancellation));
        if (waiting.TryPeek(out var id))
        {
            await ConvertAsync(DocumentId.Parse<Dataset>(id), cancellation);
            waiting.Dequeue();
            hasConverted = true;
            return true;
        }

        if (hasConverted)
        {
            await store.ReclaimAsync(cancellation);
            hasConverted = false;
        }

        return false;
    }

    // The newest come first, since batches are about to build on them.
    private static Task<IEnumerable<string>> WholeVersionsAsync(DbConnection connection) =>
        connection.QueryAsync<string>(
            "SELECT id FROM documents WHERE kind = @whole ORDER BY id DESC",
            new { whole = Kinds.Of<Dataset>() }
        );

    private async Task ConvertAsync(DocumentId<Dataset> id, CancellationToken cancellation)
    {
        Dataset dataset;
        try
        {
            dataset = await library.ReadAsync(id, cancellation);
        }
        catch (PlanwrightException purged) when (purged.Failure.Kind == FailureKind.NotFound)
        {
            return;
        }
        catch (Exception error) when (error is InvalidDataException or JsonException)
        {
            LogUnreadable(error, id.Value);
            return;
        }

        var (draft, parts) = library.PrepareVersion(id, dataset);
        await store.WriteAsync(ReplaceAsync, cancellation);

        async Task<bool> ReplaceAsync(DbConnection connection)
        {
            var isFirst =
                await connection.ExecuteAsync(
                    "UPDATE documents SET kind = @Kind, content = @Content WHERE id = @Id AND kind <> @Kind",
                    draft
                ) == 1;
            await PartRepository.RetainAsync(connection, isFirst ? parts : []);
            return isFirst;
        }
    }

    [LoggerMessage(LogLevel.Warning, "The stored version {Document} cannot be read, and is left as it is")]
    private partial void LogUnreadable(Exception error, Guid document);
}
