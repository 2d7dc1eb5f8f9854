using System.Text;
using Dapper;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Documents;
using Planwright.Common.Hosting;
using Planwright.Common.Storage;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Ingestion;
using Planwright.Tests.Integration.Infrastructure;

namespace Planwright.Tests.Integration;

public sealed class VersionStorageTests(Servers servers) : IDisposable
{
    private const string Name = "long";
    private const string StoredBytes =
        "SELECT (SELECT SUM(length(content)) FROM documents) + (SELECT SUM(length(content)) FROM part_contents)";
    private const string WholeVersions = "SELECT COUNT(*) FROM documents WHERE kind = 'Dataset'";

    private static readonly LongHistory History = new(Items: 200, Periods: 100);

    private readonly TempFolder scratch = new();

    public static TheoryData<string> Databases => ["sqlite", "postgres"];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Databases))]
    public async Task Versions_share_what_did_not_change_and_a_purge_deletes_only_the_rest(string database)
    {
        var address = await NewStoreAsync(database);
        using var store = StoreAt(address);
        List<string> made;
        long uploaded;
        await using (var server = await ServeAsync(address))
        {
            await server.Client.AddAsync(Name, History.Tables);
            uploaded = await CountAsync(store, StoredBytes);
            await FeedAsync(server, batches: 12);
            made = await VersionsAsync(server);
        }

        Assert.InRange(await CountAsync(store, StoredBytes), uploaded, uploaded * 3 / 2);
        Assert.Equal(13, made.Distinct().Count());
        await using (var server = await ServeAsync(address))
        {
            Assert.Equal(made, await VersionsAsync(server));
            await PurgeAsync(server);
        }

        Assert.InRange(await CountAsync(store, StoredBytes), uploaded * 0.95, uploaded * 1.05);
        await AssertEachPartIsUsedOnceAsync(store);
        await using var restarted = await ServeAsync(address);
        Assert.Equal([made[^1]], await VersionsAsync(restarted));
    }

    [Fact]
    public async Task Rows_that_were_purged_but_are_still_in_memory_are_stored_again()
    {
        var address = await NewStoreAsync("sqlite");
        List<string> made;
        await using (var server = await ServeAsync(address))
        {
            await server.Client.AddAsync(Name, History.Tables);
            await server.Client.AddAsync(Name, Tables.Bolts);
            await PurgeAsync(server);
            await server.Client.AddAsync(Name, History.Tables);
            made = await VersionsAsync(server);
        }

        await using var restarted = await ServeAsync(address);
        Assert.Equal(made, await VersionsAsync(restarted));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_purge_shrinks_the_file(bool isOfThisRelease)
    {
        var address = (StoreAddress.Folder)await NewStoreAsync("sqlite");
        using var store = StoreAt(address);
        if (!isOfThisRelease)
        {
            Directory.CreateDirectory(address.Path);
            await store.ReadAsync(db => db.ExecuteAsync("PRAGMA journal_mode = WAL"), Token);
        }

        await using var server = await ServeAsync(address);
        await server.Client.AddAsync(Name, new LongHistory(Items: 1000, Periods: 100).Tables);
        await server.Client.AddAsync(Name, Tables.Bolts);
        var before = Size();

        await PurgeAsync(server);

        Assert.InRange(Size(), 0, before / 4);
        long Size() => new DirectoryInfo(address.Path).GetFiles("ingestion.db*").Sum(file => file.Length);
    }

    [Theory]
    [MemberData(nameof(Databases))]
    public async Task Whole_versions_are_converted_though_the_process_is_killed_halfway(string database)
    {
        var address = await NewStoreAsync(database);
        using var store = StoreAt(address);
        List<string> made;
        await using (var server = await ServeAsync(address))
        {
            await server.Client.AddAsync(Name, History.Tables);
            await FeedAsync(server, batches: 20);
            made = await VersionsAsync(server);
        }

        await StoreWholeAsync(store, made);
        var whole = await CountAsync(store, "SELECT SUM(length(content)) FROM documents");
        using (
            var process = new ProgramProcess(
                ["serve", "--urls", Loopback.FreeUrl(), "--data", scratch["store"]],
                [new("PLANWRIGHT_DATABASE", (address as StoreAddress.Postgres)?.ConnectionString ?? "")]
            )
        )
        {
            using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
            while (await CountAsync(store, WholeVersions) == made.Count)
            {
                await Task.Delay(10, limit.Token);
            }
        }

        Assert.InRange(await CountAsync(store, WholeVersions), 1, made.Count - 1);
        await using (await ServeAsync(address))
        {
            await Eventually.HoldsAsync(async () => await CountAsync(store, WholeVersions) == 0);
        }

        Assert.InRange(await CountAsync(store, StoredBytes), 0, whole / 10);
        await using var restarted = await ServeAsync(address);
        Assert.Equal(made, await VersionsAsync(restarted));
        await PurgeAsync(restarted);
        await AssertEachPartIsUsedOnceAsync(store);
    }

    public void Dispose() => scratch.Dispose();

    private static Store StoreAt(StoreAddress address) =>
        new(ServiceName.Ingestion, typeof(IngestionService).Assembly, Deployment.Embedded(address));

    private static Task<TestServer> ServeAsync(StoreAddress address) =>
        TestServer.StartAsync(usual => usual with { Store = address });

    private static Task<long> CountAsync(Store store, string sql) =>
        store.ReadAsync(db => db.ExecuteScalarAsync<long>(sql), Token);

    private static async Task FeedAsync(TestServer server, int batches)
    {
        for (var number = 0; number < batches; number++)
        {
            await server.Client.FeedAsync(Name, "demand_history", History.Batch(number));
        }
    }

    private static async Task PurgeAsync(TestServer server)
    {
        // Until the Coordinator has heard of the latest version, it keeps the one before.
        var latest = (await server.GetAsync<DatasetVersion[]>($"datasets/{Name}/versions"))[^1].Version;
        await server.Client.EventsAsync(happened => happened.Version == latest);
        await server.PostAsync<PurgeResult>("purge", new PurgeRequest(DateTimeOffset.UtcNow));
    }

    /// <summary>Each as JSON, oldest first.</summary>
    private static async Task<List<string>> VersionsAsync(TestServer server)
    {
        var versions = server.Services.GetRequiredService<VersionStore>();
        var library = server.Services.GetRequiredService<DocumentLibrary>();
        var read = new List<string>();
        foreach (var listed in await versions.ListAsync(Name, Token))
        {
            var stamp = await versions.FindAsync(Name, listed.Version, Token);
            read.Add(Json.Write(await library.ReadAsync(stamp.Document, Token)));
        }

        return read;
    }

    /// <summary>Puts the versions back into the form of the first three formats.</summary>
    private static Task<int> StoreWholeAsync(Store store, List<string> versions) =>
        store.WriteAsync(
            async db =>
            {
                var ids = await db.QueryAsync<string>("SELECT document FROM dataset_versions ORDER BY version");
                await db.ExecuteAsync("DELETE FROM parts; DELETE FROM part_contents");
                return await db.ExecuteAsync(
                    "UPDATE documents SET kind = 'Dataset', content = @content WHERE id = @id",
                    ids.Zip(versions, (id, json) => new { id, content = Gzip.Compress(Encoding.UTF8.GetBytes(json)) })
                );
            },
            Token
        );

    private static async Task AssertEachPartIsUsedOnceAsync(Store store)
    {
        Assert.Equal(0, await CountAsync(store, "SELECT COUNT(*) FROM parts WHERE uses <> 1"));
        Assert.Equal(
            await CountAsync(store, "SELECT COUNT(*) FROM parts"),
            await CountAsync(store, "SELECT COUNT(*) FROM part_contents")
        );
    }

    private async Task<StoreAddress> NewStoreAsync(string database) =>
        database == "sqlite"
            ? new StoreAddress.Folder(scratch["store"])
            : new StoreAddress.Postgres(await servers.NewDatabaseAsync());
}
