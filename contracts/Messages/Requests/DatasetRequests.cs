using System.Text.Json.Serialization;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Requests;

[Kind("CheckFiles")]
internal sealed record CheckFiles : IUpload<CheckReport>
{
    /// <inheritdoc cref="StoreFiles.Mapping"/>
    [JsonPropertyName("mapping")]
    public IReadOnlyList<MappingEntry>? Mapping { get; init; }
}

/// <param name="Replaces">
/// Whether it may take the place of what was fed, firmed or closed since the last upload.
/// </param>
[Kind("StoreFiles")]
internal sealed record StoreFiles(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("replaces")] bool Replaces,
    [property: JsonPropertyName("by")] string By
) : IUpload<UploadResult>
{
    [JsonPropertyName("terms")]
    public ChangeTerms Terms { get; init; }

    /// <summary>
    /// Chosen on the dashboard. It goes before any that is among the files, or is kept with the dataset.
    /// </summary>
    [JsonPropertyName("mapping")]
    public IReadOnlyList<MappingEntry>? Mapping { get; init; }
}

/// <param name="MayFirm">Whether the sender is a planner, and so may send the table of firm starts.</param>
[Kind("FeedFiles")]
internal sealed record FeedFiles(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("options")] BatchOptions Options,
    [property: JsonPropertyName("by")] string By,
    [property: JsonPropertyName("may_firm")] bool MayFirm
) : IUpload<BatchInfo>
{
    [JsonPropertyName("terms")]
    public ChangeTerms Terms { get; init; }

    /// <summary>Goes before any key that the files or the options give.</summary>
    [JsonPropertyName("key")]
    public string? Key { get; init; }
}

/// <param name="Version">The latest, if null.</param>
[Kind("FindVersion")]
internal sealed record FindVersion(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("version")] int? Version = null
) : IIngestionRequest<VersionStamp>;

/// <summary>The latest version of every dataset, or every version of the one named.</summary>
[Kind("ListVersions")]
internal sealed record ListVersions([property: JsonPropertyName("dataset")] string? Dataset)
    : IIngestionRequest<IReadOnlyList<DatasetVersion>>;

[Kind("FirmOrFree")]
internal sealed record SetFirmStarts(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("starts")] IReadOnlyList<FirmRequest> Starts,
    [property: JsonPropertyName("act")] UserAction Action
) : IIngestionRequest<VersionStamp>;

[Kind("CopyDataset")]
internal sealed record CopyDataset(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("what_if")] WhatIfRequest WhatIf,
    [property: JsonPropertyName("act")] UserAction Action,
    [property: JsonPropertyName("version")] int? Version = null
) : IIngestionRequest<VersionStamp>;

[Kind("RemoveCopy")]
internal sealed record RemoveCopy(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("act")] UserAction Action
) : IIngestionRequest<DatasetVersion>;

[Kind("ListBatches")]
internal sealed record ListBatches(
    [property: JsonPropertyName("scope")] DatasetScope Scope,
    [property: JsonPropertyName("status")] BatchStatus? Status,
    [property: JsonPropertyName("limit")] int Limit,
    [property: JsonPropertyName("offset")] int Offset
) : IIngestionRequest<IReadOnlyList<BatchInfo>>;

[Kind("FindBatch")]
internal sealed record FindBatch([property: JsonPropertyName("id")] Guid Id) : IIngestionRequest<BatchInfo>;

[Kind("RetryBatch")]
internal sealed record RetryBatch(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("by")] string By,
    [property: JsonPropertyName("may_firm")] bool MayFirm
) : IIngestionRequest<BatchInfo>
{
    [JsonPropertyName("terms")]
    public ChangeTerms Terms { get; init; }

    /// <summary>A key in place of its own, so that a batch which was accepted is taken once more.</summary>
    [JsonPropertyName("key")]
    public string? Key { get; init; }
}

[Kind("ListFeeds")]
internal sealed record ListFeeds([property: JsonPropertyName("dataset")] string Dataset)
    : IIngestionRequest<IReadOnlyList<FeedInfo>>;

/// <summary>All that is needed to plan a version, without reading it.</summary>
/// <param name="Options">Those that stand in its settings table.</param>
/// <param name="HasPrevious">Whether it has an earlier plan to freeze.</param>
internal sealed record VersionStamp(
    [property: JsonPropertyName("info")] DatasetVersion Info,
    [property: JsonPropertyName("document")] DocumentId<Dataset> Document,
    [property: JsonPropertyName("options")] IReadOnlyDictionary<string, string> Options,
    [property: JsonPropertyName("current_period")] Period CurrentPeriod,
    [property: JsonPropertyName("has_previous")] bool HasPrevious
);
