using System.Data.Common;
using Planwright.Contracts.Api;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Supply;

namespace Planwright.Ingestion;

/// <summary>A version that is about to be stored.</summary>
/// <param name="Text">What changed, in a sentence.</param>
internal sealed record NewVersion(Dataset Dataset, VersionCause Cause, string By, string Text)
{
    /// <summary>Names the request or step that makes it.</summary>
    public string? ChangeKey { get; init; }

    /// <inheritdoc cref="DatasetVersion.Restores"/>
    public int? Restores { get; init; }

    /// <summary>Of an upload, as they were sent.</summary>
    public IReadOnlyList<NamedFile>? Files { get; init; }

    /// <summary>Adds to the announcement of the version.</summary>
    public Func<DatasetVersioned, DatasetVersioned> Announce { get; init; } = versioned => versioned;

    /// <summary>Saves more in the same transaction.</summary>
    public Func<DbConnection, Task> SaveAlongside { get; init; } = _ => Task.CompletedTask;
}
