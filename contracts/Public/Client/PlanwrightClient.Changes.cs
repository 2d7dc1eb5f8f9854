using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Client;

// Looking before a change, and going back after it.
public sealed partial class PlanwrightClient
{
    /// <summary>Says what <see cref="ReplaceAsync"/> would change, and stores nothing.</summary>
    public Task<UploadResult> PreviewUploadAsync(
        string name,
        IReadOnlyList<NamedFile> files,
        CancellationToken cancellation = default
    ) =>
        api.PostAsync<UploadResult>(
            $"datasets{Query(("name", name), ("replace", true), ("dry_run", true))}",
            ApiConnection.Form(files),
            cancellation
        );

    /// <summary>Says what a batch would change, and stores nothing.</summary>
    public Task<BatchInfo> PreviewFeedAsync(
        string dataset,
        IReadOnlyList<NamedFile> files,
        BatchOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        api.PostAsync<BatchInfo>(BatchAddress(dataset, options, dryRun: true), ApiConnection.Form(files), cancellation);

    /// <summary>Says what closing the current period would book, and closes nothing.</summary>
    public Task<ClosePreview> PreviewCloseAsync(
        string dataset,
        Period period,
        CancellationToken cancellation = default
    ) =>
        api.PostAsync<ClosePreview>(
            $"{Of(dataset)}/close{Query(("dry_run", true))}",
            ApiConnection.Body(new CloseRequest(period)),
            cancellation
        );

    /// <summary>Says how a version differs from another.</summary>
    /// <param name="from">The version before, if null.</param>
    public Task<ChangePreview> CompareVersionsAsync(
        string dataset,
        int version,
        int? from = null,
        CancellationToken cancellation = default
    ) => api.GetAsync<ChangePreview>($"{Of(dataset)}/versions/{version}/changes{Query(("from", from))}", cancellation);

    /// <summary>Stores an earlier version's data as the next version.</summary>
    /// <param name="basedOn">The version that must still be the latest.</param>
    public Task<UploadResult> RestoreAsync(
        string dataset,
        int version,
        int? basedOn = null,
        CancellationToken cancellation = default
    ) =>
        api.PostAsync<UploadResult>(
            $"{Of(dataset)}/versions/{version}/restore{Query(("based_on", basedOn))}",
            null,
            cancellation
        );
}
