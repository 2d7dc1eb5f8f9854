using System.Text.Json.Serialization;
using Planwright.Contracts.Api;

namespace Planwright.Contracts.Requests;

[Kind("MarkSeen")]
internal sealed record MarkSeen(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("lines")] SeenLines Lines,
    [property: JsonPropertyName("act")] UserAction Action
) : IIngestionRequest<SeenLines>;

/// <summary>Who has seen each line, by its id.</summary>
[Kind("ListSeen")]
internal sealed record ListSeen([property: JsonPropertyName("dataset")] string Dataset)
    : IIngestionRequest<IReadOnlyDictionary<string, string>>;
