using Planwright.Contracts.Api;

namespace Planwright.Contracts.Client;

// From proposals to orders.
public sealed partial class PlanwrightClient
{
    /// <summary>Turns proposals into orders. A repeat gives the same numbers, and releases nothing.</summary>
    public Task<ReleaseInfo> ReleaseAsync(
        string dataset,
        ReleaseRequest request,
        CancellationToken cancellation = default
    ) => api.PostAsync<ReleaseInfo>($"{Of(dataset)}/releases", ApiConnection.Body(request), cancellation);

    /// <summary>Newest first, with what has become of each order.</summary>
    public Task<IReadOnlyList<ReleaseInfo>> ListReleasesAsync(
        string dataset,
        int? limit = null,
        int? offset = null,
        CancellationToken cancellation = default
    ) =>
        api.GetAsync<IReadOnlyList<ReleaseInfo>>(
            $"{Of(dataset)}/releases{Query(("limit", limit), ("offset", offset))}",
            cancellation
        );

    public Task<ReleaseInfo> GetReleaseAsync(string dataset, Guid release, CancellationToken cancellation = default) =>
        api.GetAsync<ReleaseInfo>($"{Of(dataset)}/releases/{release}", cancellation);

    /// <summary>
    /// <c>orders.xlsx</c>, with a sheet for each supplier, or <c>orders.csv</c>; of all suppliers or of one.
    /// </summary>
    public async Task<NamedFile> FetchOrdersAsync(
        string dataset,
        Guid release,
        string file = "orders.xlsx",
        string? supplier = null,
        CancellationToken cancellation = default
    )
    {
        var path =
            $"{Of(dataset)}/releases/{release}/files/{Uri.EscapeDataString(file)}{Query(("supplier", supplier))}";
        return new(file, await api.DownloadAsync(path, cancellation));
    }

    /// <summary>Withdraws these orders of a release or, with none named, all that still stand.</summary>
    public Task<ReleaseInfo> WithdrawAsync(
        string dataset,
        Guid release,
        IReadOnlyList<string>? orders = null,
        CancellationToken cancellation = default
    ) =>
        api.PostAsync<ReleaseInfo>(
            $"{Of(dataset)}/releases/{release}/withdraw",
            ApiConnection.Body(new WithdrawalRequest(orders)),
            cancellation
        );
}
