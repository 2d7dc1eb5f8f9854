using System.Text.Json.Serialization;
using Planwright.Contracts.Api;

namespace Planwright.Contracts.Requests;

[Kind("EditFigures")]
internal sealed record EditFigures(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("request")] EditRequest Request,
    [property: JsonPropertyName("act")] UserAction Action
) : IIngestionRequest<EditInfo>;

/// <param name="Version">The one that the edit made.</param>
[Kind("UndoEdit")]
internal sealed record UndoEdit(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("version")] int Version,
    [property: JsonPropertyName("act")] UserAction Action
) : IIngestionRequest<EditInfo>;

/// <summary>Newest first.</summary>
[Kind("ListEdits")]
internal sealed record ListEdits(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("limit")] int Limit,
    [property: JsonPropertyName("offset")] int Offset
) : IIngestionRequest<IReadOnlyList<EditInfo>>;
