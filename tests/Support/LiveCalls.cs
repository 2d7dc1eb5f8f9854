using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using Planwright.Contracts.Supply;
using Planwright.Ingestion.Reading;

namespace Planwright.Tests.Support;

/// <summary>Short ways through a dataset's life on a server.</summary>
internal static class LiveCalls
{
    public static async Task AddAsync(this PlanwrightClient client, string name, Tables tables)
    {
        if (await client.UploadAsync(name, tables.Files) is { Dataset: null } refused)
        {
            throw new InvalidDataException(string.Join('\n', refused.Faults));
        }
    }

    public static Task<BatchInfo> FeedAsync(
        this PlanwrightClient client,
        string dataset,
        string table,
        string[] lines,
        BatchOptions? options = null
    ) => client.FeedAsync(dataset, Tables.None.With(table, lines).Files, options);

    public static async Task<RunInfo> ReviewedAsync(this PlanwrightClient client, string dataset) =>
        await client.WaitAsync((await client.ReviewAsync(dataset)).Id);

    public static async Task<CycleInfo> UntilAsync(
        this PlanwrightClient client,
        string dataset,
        Func<CycleInfo, bool> holds
    )
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var cycle = await client.GetCycleAsync(dataset);
        while (!holds(cycle))
        {
            cycle = await client.FollowCycleAsync(dataset, cycle.Revision, TimeSpan.FromSeconds(10), limit.Token);
        }

        return cycle;
    }

    /// <summary>The events from the start, up to the first for which <paramref name="isLast"/> holds.</summary>
    public static async Task<List<PlatformEvent>> EventsAsync(
        this PlanwrightClient client,
        Func<PlatformEvent, bool> isLast,
        long after = 0
    )
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var events = new List<PlatformEvent>();
        await foreach (var happened in client.WatchAsync(after, cancellation: limit.Token))
        {
            events.Add(happened);
            if (isLast(happened))
            {
                break;
            }
        }

        return events;
    }

    /// <summary>The latest version, through its export.</summary>
    public static async Task<Dataset> DatasetAsync(this PlanwrightClient client, string name) =>
        DatasetReader.Read([await client.ExportAsync(name)]).Dataset
        ?? throw new InvalidDataException("The export has faults.");
}
