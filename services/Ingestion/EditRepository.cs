using System.Data.Common;
using Dapper;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Rpc;
using Planwright.Common.Storage;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;

namespace Planwright.Ingestion;

/// <summary>The record of every edit, with each figure before and after.</summary>
internal sealed class EditRepository([FromKeyedServices(ServiceName.Ingestion)] Store store)
    : IRequestHandler<ListEdits, IReadOnlyList<EditInfo>>
{
    public static Task AddAsync(DbConnection connection, EditInfo edit, string key) =>
        connection.ExecuteAsync(
            """
            INSERT INTO edits (dataset, version, repeat_key, edited_at, info) VALUES (@Dataset, @Version, @key, @at,
              @info);
            UPDATE edits SET undone_in = @Version WHERE dataset = @Dataset AND version = @undoes
            """,
            new
            {
                edit.Dataset,
                edit.Version,
                key,
                undoes = edit.Undoes ?? 0,
                at = edit.EditedAt.ToUnixTimeMilliseconds(),
                info = Json.Write(edit),
            }
        );

    public async Task<EditInfo?> FindAsync(string dataset, int version, CancellationToken cancellation) =>
        (await QueryAsync("version = @version", new { dataset, version }, cancellation)).FirstOrDefault();

    /// <summary>An edit that was undone may rightly be made again.</summary>
    public async Task<EditInfo?> FindRepeatedAsync(string dataset, string key, CancellationToken cancellation) =>
        (
            await QueryAsync("repeat_key = @key AND undone_in IS NULL", new { dataset, key }, cancellation)
        ).FirstOrDefault();

    /// <summary>Oldest first.</summary>
    public Task<List<EditInfo>> SinceAsync(string dataset, int version, CancellationToken cancellation) =>
        QueryAsync("version > @version ORDER BY version", new { dataset, version }, cancellation);

    public async Task<IReadOnlyList<EditInfo>> AnswerAsync(ListEdits request, CancellationToken cancellation) =>
        await QueryAsync(
            "version > 0 ORDER BY version DESC LIMIT @Limit OFFSET @Offset",
            new
            {
                dataset = request.Dataset,
                request.Limit,
                request.Offset,
            },
            cancellation
        );

    private async Task<List<EditInfo>> QueryAsync(string filter, object parameters, CancellationToken cancellation)
    {
        var sql = $"SELECT info, undone_in FROM edits WHERE dataset = @dataset AND {filter}";
        var rows = await store.ReadAsync(
            connection => connection.QueryAsync<(string Info, long? UndoneIn)>(sql, parameters),
            cancellation
        );
        return [.. rows.Select(row => Json.Read<EditInfo>(row.Info) with { UndoneIn = (int?)row.UndoneIn })];
    }
}
