using Planwright.Contracts.Api;

namespace Planwright.Contracts.Client;

// Promises to customers, and the plan by month.
public sealed partial class PlanwrightClient
{
    /// <summary>
    /// Starts a run that finds when a further order could be delivered, and changes nothing. Once it has succeeded, its
    /// <see cref="RunInfo.Promise"/> is the answer.
    /// </summary>
    public Task<RunInfo> PromiseAsync(
        string dataset,
        PromiseRequest request,
        CancellationToken cancellation = default
    ) => api.PostAsync<RunInfo>($"{Of(dataset)}/promise", ApiConnection.Body(request), cancellation);

    /// <summary>Adds the deliveries of a promise to the dataset's customer orders, once.</summary>
    public Task<BookingInfo> BookAsync(
        Guid promise,
        BookingRequest request,
        CancellationToken cancellation = default
    ) => api.PostAsync<BookingInfo>($"runs/{promise}/book", ApiConnection.Body(request), cancellation);

    /// <summary>A workbook of a plan by month: its categories beside those of another plan, and its capacity.</summary>
    /// <param name="against">If null, the last approved plan other than this one.</param>
    public async Task<NamedFile> FetchMonthlyPlanAsync(
        Guid run,
        Guid? against = null,
        CancellationToken cancellation = default
    ) =>
        new(
            "monthly_plan.xlsx",
            await api.DownloadAsync($"runs/{run}/monthly-plan{Query(("against", against))}", cancellation)
        );
}
