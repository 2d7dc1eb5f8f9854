using System.Text.Json.Serialization;
using Planwright.Contracts.Api;

namespace Planwright.Contracts.Requests;

/// <summary>The terms on which a dataset is changed. With neither, it is changed however it stands.</summary>
/// <param name="DryRun">Say what would change, and store nothing.</param>
/// <param name="BasedOn">The version that must still be the latest; 0 if the dataset must be new.</param>
internal readonly record struct ChangeTerms(
    [property: JsonPropertyName("dry_run")] bool DryRun = false,
    [property: JsonPropertyName("based_on")] int? BasedOn = null
)
{
    public static ChangeTerms Preview => new(DryRun: true);

    /// <summary>Whether the answer is a preview: one was asked for, or the one that was seen is out of date.</summary>
    public bool OnlyPreviews(int latest) => DryRun || (BasedOn is { } seen && seen != latest);
}

/// <summary>Stores an earlier version's data as the next version.</summary>
[Kind("RestoreVersion")]
internal sealed record RestoreVersion(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("version")] int Version,
    [property: JsonPropertyName("terms")] ChangeTerms Terms,
    [property: JsonPropertyName("act")] UserAction Action
) : IIngestionRequest<UploadResult>;

/// <param name="From">0 for no data at all.</param>
[Kind("CompareVersions")]
internal sealed record CompareVersions(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("from")] int From,
    [property: JsonPropertyName("to")] int To
) : IIngestionRequest<ChangePreview>;

/// <summary>Takes the stock that was counted since a version for the stock at the end of the current period.</summary>
[Kind("MoveCountToClose")]
internal sealed record MoveCountToClose(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("since")] int Since,
    [property: JsonPropertyName("act")] UserAction Action
) : IIngestionRequest<VersionStamp>;

/// <summary>The plans that were made on some versions, newest first.</summary>
[Kind("ListPlansOfVersions")]
internal sealed record ListPlansOfVersions(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("first")] int First,
    [property: JsonPropertyName("last")] int Last
) : ICoordinatorRequest<IReadOnlyList<RunInfo>>;
