using Planwright.Contracts.Documents;

namespace Planwright.Common.Documents;

/// <summary>Where a step reads its documents, and prepares its own.</summary>
internal interface IDocuments
{
    Task<T> ReadAsync<T>(DocumentId<T> id, CancellationToken cancellation)
        where T : class, IDocument;

    /// <summary>Gives a document its id. Nobody else may learn that id until the draft is saved.</summary>
    (DocumentId<T> Id, DocumentDraft Draft) Prepare<T>(T document)
        where T : class, IDocument;
}
