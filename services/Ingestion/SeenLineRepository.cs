using Dapper;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Rpc;
using Planwright.Common.Storage;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;

namespace Planwright.Ingestion;

/// <summary>The lines of the work list that planners have seen. A mark is no data, so it makes no version.</summary>
internal sealed class SeenLineRepository([FromKeyedServices(ServiceName.Ingestion)] Store store, TimeProvider time)
    : IRequestHandler<MarkSeen, SeenLines>,
        IRequestHandler<ListSeen, IReadOnlyDictionary<string, string>>
{
    private const string Mark = """
        INSERT INTO seen_lines (dataset, line, seen_by, seen_at) VALUES (@Dataset, @line, @By, @now)
        ON CONFLICT (dataset, line) DO UPDATE SET seen_by = @By, seen_at = @now
        """;

    private const string Unmark = "DELETE FROM seen_lines WHERE dataset = @Dataset AND line = @line";

    public async Task<SeenLines> AnswerAsync(MarkSeen request, CancellationToken cancellation)
    {
        var now = time.GetUtcNow().ToUnixTimeMilliseconds();

        // In order, so that two planners' rows are locked in the same one.
        var rows = request
            .Lines.Lines.Order(StringComparer.Ordinal)
            .Select(line => new
            {
                request.Dataset,
                line,
                request.Action.By,
                now,
            });
        await store.WriteAsync(
            connection => connection.ExecuteAsync(request.Lines.Seen ? Mark : Unmark, rows),
            cancellation
        );
        return request.Lines;
    }

    public async Task<IReadOnlyDictionary<string, string>> AnswerAsync(ListSeen request, CancellationToken cancellation)
    {
        var rows = await store.ReadAsync(
            connection =>
                connection.QueryAsync<(string Line, string By)>(
                    "SELECT line, seen_by FROM seen_lines WHERE dataset = @Dataset",
                    new { request.Dataset }
                ),
            cancellation
        );
        return rows.ToDictionary();
    }
}
