using System.Data.Common;
using Dapper;
using Planwright.Common.Storage;

namespace Planwright.Common.Documents;

internal sealed record DocumentDraft(string Id, string Kind, byte[] Content)
{
    /// <summary>Saves the document in its owner's transaction.</summary>
    public Task SaveAsync(DbConnection connection) =>
        connection.ExecuteAsync(
            "INSERT INTO documents (id, kind, content) VALUES (@Id, @Kind, @Content) ON CONFLICT DO NOTHING",
            this
        );
}

internal static class DocumentDrafts
{
    public static Task SaveAsync(
        this Store store,
        IReadOnlyList<DocumentDraft> drafts,
        CancellationToken cancellation
    ) =>
        store.WriteAsync(
            async connection =>
            {
                foreach (var draft in drafts)
                {
                    await draft.SaveAsync(connection);
                }

                return drafts.Count;
            },
            cancellation
        );
}
