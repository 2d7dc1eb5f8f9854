using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Requests;

internal sealed record CheckFiles : IUpload<CheckReport>;

/// <param name="Replaces">Whether it may take the place of what was fed, firmed or closed since the last upload.</param>
internal sealed record StoreFiles(string Dataset, bool Replaces, string By) : IUpload<UploadResult>;

/// <param name="MayFirm">Whether the sender is a planner, and so may send the table of firm starts.</param>
internal sealed record FeedFiles(string Dataset, BatchOptions Options, string By, bool MayFirm) : IUpload<BatchInfo>;

/// <param name="Version">The latest, if null.</param>
internal sealed record FindVersion(string Dataset, int? Version = null) : IIngestionRequest<VersionStamp>;

/// <summary>The latest version of every dataset, or every version of the one named.</summary>
internal sealed record ListVersions(string? Dataset) : IIngestionRequest<IReadOnlyList<DatasetVersion>>;

internal sealed record FirmOrFree(string Dataset, IReadOnlyList<FirmRequest> Starts, Act Act) : IIngestionRequest<VersionStamp>;

internal sealed record CopyDataset(string Dataset, WhatIfRequest WhatIf, Act Act) : IIngestionRequest<VersionStamp>;

internal sealed record RemoveCopy(string Dataset, Act Act) : IIngestionRequest<DatasetVersion>;

internal sealed record ListBatches(Scope Scope, BatchStatus? Status, int Limit, int Offset) : IIngestionRequest<IReadOnlyList<BatchInfo>>;

internal sealed record FindBatch(Guid Id) : IIngestionRequest<BatchInfo>;

internal sealed record RetryBatch(Guid Id, string By, bool MayFirm) : IIngestionRequest<BatchInfo>;

internal sealed record ListFeeds(string Dataset) : IIngestionRequest<IReadOnlyList<FeedInfo>>;

/// <summary>All that is needed to plan a version, without reading it.</summary>
/// <param name="Options">Those that stand in its settings table.</param>
/// <param name="HasPrevious">Whether it has an earlier plan to freeze.</param>
internal sealed record VersionStamp(
    DatasetVersion Info,
    DocumentId<Dataset> Document,
    IReadOnlyDictionary<string, string> Options,
    Period CurrentPeriod,
    bool HasPrevious);
