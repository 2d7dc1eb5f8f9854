using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Documents;
using Planwright.Common.Hosting;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Ingestion;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>What batches of one row cost a server in space and in time, and what they cost its readers later.</summary>
internal static class StorageGrowth
{
    private const string Name = "long";

    public static async Task RunAsync(string[] arguments)
    {
        var rows = Measure.Size(arguments, 200_000);
        var small = new LongHistory(Items: rows / 100, Periods: 100);
        await SpaceAndReadingAsync(small);

        var batch = await BatchCostAsync(small);
        Report.Side($"A batch on {small.Rows:N0} rows", batch);
        foreach (
            var (what, large) in new[]
            {
                ("periods", small with { Periods = 10 * small.Periods }),
                ("items", small with { Items = 10 * small.Items }),
            }
        )
        {
            var cost = await BatchCostAsync(large);
            Report.Side($"A batch on {large.Rows:N0} rows, by more {what}", cost);
            Report.Ratio("Ten times the rows", cost, batch);
        }
    }

    private static Task<TestServer> ServeAsync(TempFolder scratch) =>
        TestServer.StartAsync(usual => usual with { Store = new StoreAddress.Folder(scratch["store"]) });

    private static async Task SpaceAndReadingAsync(LongHistory history)
    {
        using var scratch = new TempFolder();
        var uploaded = await SizeAfterAsync(async server =>
        {
            await server.Client.AddAsync(Name, history.Tables);
            await server.Client.EventsAsync(happened => happened.Version == 1);
        });
        var hundred = await SizeAfterAsync(server => FeedAsync(server, history, 0..100));
        Console.WriteLine(
            $"100 batches take the store from {uploaded:0.00} to {hundred:0.00} MB: {hundred / uploaded:0.00} ×"
        );

        var thousand = await SizeAfterAsync(server => ReadingAsync(server, history));
        var purged = await SizeAfterAsync(server =>
            server.PostAsync<PurgeResult>("purge", new PurgeRequest(DateTimeOffset.UtcNow))
        );
        Console.WriteLine($"After 1,000 batches it has {thousand:0.00} MB, and after a purge {purged:0.00} MB.");

        // Once the server has stopped, since its logs hold a second copy of what was written last.
        async Task<double> SizeAfterAsync(Func<TestServer, Task> work)
        {
            await using (var server = await ServeAsync(scratch))
            {
                await work(server);
            }

            return new DirectoryInfo(scratch["store"]).GetFiles().Sum(file => file.Length) / 1e6;
        }
    }

    private static async Task ReadingAsync(TestServer server, LongHistory history)
    {
        await FeedAsync(server, history, 100..1000);
        var versions = server.Services.GetRequiredService<VersionStore>();
        var first = await versions.FindAsync(Name, 1, CancellationToken.None);
        var last = await versions.FindAsync(Name, 1001, CancellationToken.None);
        var (fresh, fed) = Measure.InTurns(
            () => Read(server, first.Document),
            () => Read(server, last.Document),
            rounds: 9
        );
        Report.Side("Reading the upload", fresh.Cost);
        Report.Side("Reading the version after 1,000 batches", fed.Cost);
        Report.Ratio("After the batches", fed.Cost, fresh.Cost);
        var library = server.Services.GetRequiredService<DocumentLibrary>();
        Report.Agreement(
            "What was made and what is read",
            Total(await library.ReadAsync(last.Document, CancellationToken.None)),
            fed.Result,
            0
        );
    }

    /// <summary>With nothing cached, as in a process that has just started.</summary>
    private static double Read(TestServer server, DocumentId<Dataset> version)
    {
        using var library = ActivatorUtilities.CreateInstance<DocumentLibrary>(server.Services);
        return Total(library.ReadAsync(version, CancellationToken.None).Result);
    }

    private static double Total(Dataset dataset) => dataset.DemandHistory.Sum(row => row.Quantity);

    /// <summary>The mean of 100, from the request to the event, with the client's share.</summary>
    private static async Task<Cost> BatchCostAsync(LongHistory history)
    {
        const int First = 10;
        const int Timed = 100;
        using var scratch = new TempFolder();
        await using var server = await ServeAsync(scratch);
        await server.Client.AddAsync(Name, history.Tables);
        await FeedAsync(server, history, 0..First);
        var (_, cost) = await Measure.TimeAsync(() => FeedAsync(server, history, First..(First + Timed)));
        return cost with { Seconds = cost.Seconds / Timed, ProcessorSeconds = cost.ProcessorSeconds / Timed };
    }

    private static async Task<List<PlatformEvent>> FeedAsync(TestServer server, LongHistory history, Range numbers)
    {
        for (var number = numbers.Start.Value; number < numbers.End.Value; number++)
        {
            await server.Client.FeedAsync(Name, "demand_history", history.Batch(number));
        }

        return await server.Client.EventsAsync(happened => happened.Version == numbers.End.Value + 1);
    }
}
