using System.Text.Json.Serialization;

namespace Planwright.Contracts.Documents;

/// <summary>Bulk data that one service makes and keeps, and that never changes, so anyone may cache it.</summary>
internal interface IDocument
{
    static abstract ServiceName Owner { get; }
}

/// <summary>What a message carries in place of a document.</summary>
internal readonly record struct DocumentId<T>([property: JsonPropertyName("value")] Guid Value)
    where T : IDocument
{
    public override string ToString() => Value.ToString();
}

internal static class DocumentId
{
    public static DocumentId<T> New<T>()
        where T : IDocument => new(Guid.CreateVersion7());

    public static DocumentId<T> Parse<T>(string text)
        where T : IDocument => new(Guid.Parse(text));
}
