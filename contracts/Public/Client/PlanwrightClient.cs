using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Client;

/// <summary>A Planwright server, through its REST API. A refusal is a <see cref="PlanwrightException"/>.</summary>
/// <param name="server">Such as <c>http://127.0.0.1:5080</c>.</param>
/// <param name="key">An API key or OIDC token, if the server has sign-in.</param>
/// <param name="handler">For a proxy or a private certificate authority.</param>
public sealed partial class PlanwrightClient(string server, string? key = null, HttpMessageHandler? handler = null)
    : IPlanner,
        IDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    private readonly ApiConnection api = new(server, key, handler);

    /// <summary>Lists every fault and warning in a dataset's files, and stores nothing.</summary>
    public Task<CheckReport> CheckAsync(IReadOnlyList<NamedFile> files, CancellationToken cancellation = default) =>
        api.PostAsync<CheckReport>("datasets/check", ApiConnection.Form(files), cancellation);

    /// <summary>
    /// Stores CSV files, a zip of them or a workbook as the next version of a dataset, unless they have faults.
    /// </summary>
    public Task<UploadResult> UploadAsync(
        string name,
        IReadOnlyList<NamedFile> files,
        CancellationToken cancellation = default
    ) => api.PostAsync<UploadResult>($"datasets{Query(("name", name))}", ApiConnection.Form(files), cancellation);

    /// <summary>An upload that may take the place of what has been fed, firmed and closed since the last one.</summary>
    public Task<UploadResult> ReplaceAsync(
        string name,
        IReadOnlyList<NamedFile> files,
        CancellationToken cancellation = default
    ) =>
        api.PostAsync<UploadResult>(
            $"datasets{Query(("name", name), ("replace", true))}",
            ApiConnection.Form(files),
            cancellation
        );

    /// <summary>The latest version of each dataset.</summary>
    public Task<IReadOnlyList<DatasetVersion>> ListDatasetsAsync(CancellationToken cancellation = default) =>
        api.GetAsync<IReadOnlyList<DatasetVersion>>("datasets", cancellation);

    /// <summary>The latest version, as a zip of CSV files that can be uploaded again.</summary>
    public async Task<NamedFile> ExportAsync(string dataset, CancellationToken cancellation = default) =>
        new($"{dataset}.zip", await api.DownloadAsync($"{Of(dataset)}/export", cancellation));

    /// <summary>
    /// Feeds one batch. Each file is named after its table, or is a workbook or a JSON object of tables.
    /// </summary>
    public Task<BatchInfo> FeedAsync(
        string dataset,
        IReadOnlyList<NamedFile> files,
        BatchOptions? options = null,
        CancellationToken cancellation = default
    ) => api.PostAsync<BatchInfo>(BatchAddress(dataset, options), ApiConnection.Form(files), cancellation);

    /// <summary>The latest batches, newest first.</summary>
    public Task<IReadOnlyList<BatchInfo>> ListBatchesAsync(string dataset, CancellationToken cancellation = default) =>
        api.GetAsync<IReadOnlyList<BatchInfo>>($"batches{Query(("dataset", dataset))}", cancellation);

    /// <summary>Fixes starts, or frees them. The next plan keeps to them.</summary>
    public Task<DatasetVersion> FirmAsync(
        string dataset,
        IReadOnlyList<FirmRequest> starts,
        CancellationToken cancellation = default
    ) => api.PostAsync<DatasetVersion>($"{Of(dataset)}/firm", ApiConnection.Body(starts), cancellation);

    /// <summary>Copies a dataset with changes, and plans the copy.</summary>
    public Task<RunInfo> WhatIfAsync(string dataset, WhatIfRequest request, CancellationToken cancellation = default) =>
        api.PostAsync<RunInfo>($"{Of(dataset)}/what-ifs", ApiConnection.Body(request), cancellation);

    public Task<RunInfo> StartAsync(RunRequest request, CancellationToken cancellation = default) =>
        api.PostAsync<RunInfo>("runs", ApiConnection.Body(request), cancellation);

    /// <summary>
    /// Starts a run that forecasts the dataset's demand. Its result is the file <c>forecasts.csv</c>.
    /// </summary>
    public Task<RunInfo> ForecastAsync(
        string dataset,
        ForecastRequest? request = null,
        CancellationToken cancellation = default
    ) => api.PostAsync<RunInfo>($"{Of(dataset)}/forecast", ApiConnection.Body(request ?? new()), cancellation);

    /// <summary>
    /// Waits up to <paramref name="wait"/> for the run to end or to pass <paramref name="afterRevision"/>.
    /// </summary>
    public Task<RunInfo> FollowAsync(
        Guid run,
        int afterRevision,
        TimeSpan wait,
        CancellationToken cancellation = default
    ) =>
        api.GetAsync<RunInfo>(
            $"runs/{run}{Query(("after", afterRevision), ("wait", (int)wait.TotalSeconds))}",
            cancellation
        );

    /// <summary>Waits for a run to end, however it does.</summary>
    public async Task<RunInfo> WaitAsync(Guid run, CancellationToken cancellation = default)
    {
        RunInfo state;
        do
        {
            state = await FollowAsync(run, int.MaxValue, LongestWait, cancellation);
        } while (state.Status == RunStatus.Running);

        return state;
    }

    public Task<RunInfo> CancelAsync(Guid run, CancellationToken cancellation = default) =>
        api.PostAsync<RunInfo>($"runs/{run}/cancel", null, cancellation);

    /// <summary>Starts a run that failed or was cancelled again, as a new one.</summary>
    public Task<RunInfo> RetryAsync(Guid run, CancellationToken cancellation = default) =>
        api.PostAsync<RunInfo>($"runs/{run}/retry", null, cancellation);

    public Task<RunSummary> GetSummaryAsync(Guid run, CancellationToken cancellation = default) =>
        api.GetAsync<RunSummary>($"runs/{run}/files/{RunSummary.FileName}", cancellation);

    /// <summary>One result file of a run that has succeeded. Its summary lists them all.</summary>
    public async Task<NamedFile> FetchAsync(Guid run, string file, CancellationToken cancellation = default) =>
        new(file, await api.DownloadAsync($"runs/{run}/files/{Uri.EscapeDataString(file)}", cancellation));

    public Task<CycleInfo> SetPolicyAsync(
        string dataset,
        ReviewPolicy policy,
        CancellationToken cancellation = default
    ) => api.SendAsync<CycleInfo>(HttpMethod.Put, $"{Of(dataset)}/policy", ApiConnection.Body(policy), cancellation);

    public Task<CycleInfo> GetCycleAsync(string dataset, CancellationToken cancellation = default) =>
        FollowCycleAsync(dataset, 0, TimeSpan.Zero, cancellation);

    /// <summary>Waits up to <paramref name="wait"/> for the cycle to pass <paramref name="afterRevision"/>.</summary>
    public Task<CycleInfo> FollowCycleAsync(
        string dataset,
        int afterRevision,
        TimeSpan wait,
        CancellationToken cancellation = default
    ) =>
        api.GetAsync<CycleInfo>(
            $"{Of(dataset)}/cycle{Query(("after", afterRevision), ("wait", (int)wait.TotalSeconds))}",
            cancellation
        );

    /// <summary>Plans the latest version now, by the standing policy.</summary>
    public Task<RunInfo> ReviewAsync(string dataset, CancellationToken cancellation = default) =>
        api.PostAsync<RunInfo>($"{Of(dataset)}/review", null, cancellation);

    public Task<CycleInfo> ApproveAsync(string dataset, Guid run, CancellationToken cancellation = default) =>
        api.PostAsync<CycleInfo>($"{Of(dataset)}/approve", ApiConnection.Body(new ApprovalRequest(run)), cancellation);

    public Task<CycleInfo> CloseAsync(string dataset, Period period, CancellationToken cancellation = default) =>
        api.PostAsync<CycleInfo>($"{Of(dataset)}/close", ApiConnection.Body(new CloseRequest(period)), cancellation);

    public Task<RealisedKpis> GetKpisAsync(string dataset, CancellationToken cancellation = default) =>
        api.GetAsync<RealisedKpis>($"{Of(dataset)}/kpis", cancellation);

    /// <summary>
    /// Every event after a position (0 for all), and then each new one. It resumes by itself if the connection drops.
    /// </summary>
    public async IAsyncEnumerable<PlatformEvent> WatchAsync(
        long after,
        string? dataset = null,
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        while (true)
        {
            var path = $"events{Query(("after", after), ("dataset", dataset))}";
            using var response = await api.OpenAsync(path, HttpCompletionOption.ResponseHeadersRead, cancellation);
            var stream = SseParser.Create(await response.Content.ReadAsStreamAsync(cancellation));
            await using var items = stream.EnumerateAsync(cancellation).GetAsyncEnumerator(cancellation);
            while (await HasNextAsync(items))
            {
                if (items.Current.EventType == SseParser.EventTypeDefault)
                {
                    var happened = Json.Read<PlatformEvent>(items.Current.Data);
                    after = happened.Position;
                    yield return happened;
                }
            }

            await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
        }
    }

    public void Dispose() => api.Dispose();

    private static async Task<bool> HasNextAsync(IAsyncEnumerator<SseItem<string>> items)
    {
        try
        {
            return await items.MoveNextAsync();
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static string BatchAddress(string dataset, BatchOptions? options, bool? dryRun = null) =>
        $"{Of(dataset)}/batches"
        + Query(
            ("key", options?.Key),
            ("table", options?.Table),
            ("mode", options?.Mode?.Spelt()),
            ("complete", options?.Complete),
            ("closes", options?.Closes),
            ("closing_count", options?.ClosingCount),
            ("dry_run", dryRun)
        );

    private static string Of(string dataset) => $"datasets/{Uri.EscapeDataString(dataset)}";

    private static string Query(params IEnumerable<(string Name, object? Value)> fields) =>
        "?"
        + string.Join(
            '&',
            fields
                .Where(field => field.Value is not null)
                .Select(field => $"{field.Name}={Uri.EscapeDataString(FormattableString.Invariant($"{field.Value}"))}")
        );
}
