using Planwright.Contracts.Api;

namespace Planwright.Contracts.Client;

// Changes in place.
public sealed partial class PlanwrightClient
{
    /// <summary>Saves changed figures as one version, unless someone else has changed one of them meanwhile.</summary>
    public Task<EditInfo> EditAsync(string dataset, EditRequest request, CancellationToken cancellation = default) =>
        api.PostAsync<EditInfo>($"{Of(dataset)}/edits", ApiConnection.Body(request), cancellation);

    /// <summary>Who changed what, newest first.</summary>
    public Task<IReadOnlyList<EditInfo>> ListEditsAsync(
        string dataset,
        int? limit = null,
        int? offset = null,
        CancellationToken cancellation = default
    ) =>
        api.GetAsync<IReadOnlyList<EditInfo>>(
            $"{Of(dataset)}/edits{Query(("limit", limit), ("offset", offset))}",
            cancellation
        );

    /// <summary>
    /// Puts back the figures of the edit that made a version, and keeps all else that has come since.
    /// </summary>
    public Task<EditInfo> UndoEditAsync(string dataset, int version, CancellationToken cancellation = default) =>
        api.PostAsync<EditInfo>($"{Of(dataset)}/edits/{version}/undo", null, cancellation);
}
