using System.IO.Compression;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Documents;
using Planwright.Common.Hosting;
using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using Planwright.Contracts.Supply;
using Planwright.Ingestion;
using Planwright.Tests.Integration.Infrastructure;

namespace Planwright.Tests.Integration;

/// <summary>
/// Each archive in <c>Stores</c> holds a store as a release left it, and what it then served. None ever changes.
/// </summary>
public sealed class StoredFormatTests(Servers servers) : IDisposable
{
    private readonly TempFolder scratch = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("format-1.zip", false)]
    [InlineData("format-1.zip", true)]
    [InlineData("format-2.zip", false)]
    [InlineData("format-2.zip", true)]
    [InlineData("format-3.zip", false)]
    [InlineData("format-3.zip", true)]
    [InlineData("format-4.zip", false)]
    [InlineData("format-4.zip", true)]
    public async Task A_released_store_serves_its_results_and_plans_its_datasets(string archive, bool onPostgres)
    {
        await using var server = await OpenAsync(archive, onPostgres);
        var planner = server.Client;
        var results = new DirectoryInfo(Frozen("results")).GetDirectories();

        Assert.NotEmpty(results);
        foreach (var result in results)
        {
            var run = await planner.FollowAsync(Guid.Parse(result.Name), afterRevision: 0, TimeSpan.Zero, Token);
            Assert.Contains(await server.GetAsync<RunInfo[]>($"runs?dataset={run.Dataset}"), listed =>
                listed.Id == run.Id
            );
            foreach (var table in result.GetFiles())
            {
                // A table may gain columns at its end.
                var then = await File.ReadAllLinesAsync(table.FullName, Token);
                var now = (await planner.ReadAsync(run, table.Name))
                    .TrimStart('\ufeff')
                    .Split('\n', StringSplitOptions.RemoveEmptyEntries);
                Assert.Equal(then.Length, now.Length);
                Assert.All(then.Zip(now), row =>
                    Assert.StartsWith($"{row.First},", $"{row.Second.TrimEnd('\r')},", StringComparison.Ordinal)
                );
            }

            var again = await planner.FollowAsync(await planner.StartAsync(new RunRequest(run.Dataset), Token));
            Assert.Equal(RunStatus.Succeeded, again.Status);
        }
    }

    [Theory]
    [InlineData("format-2.zip", false)]
    [InlineData("format-2.zip", true)]
    public async Task A_released_review_cycle_answers_as_it_did_and_goes_on(string archive, bool onPostgres)
    {
        await using var server = await OpenAsync(archive, onPostgres);
        await AssertSameAnswersAsync(server);

        using var erp = new PlanwrightClient(server.Url, await File.ReadAllTextAsync(Frozen("key.txt"), Token));
        string[] february = ["period,item,quantity", "2027-02,chair,240", "2027-02,table,50"];
        await erp.FeedAsync("joinery", "demand_history", february, new() { Closes = Period.Parse("2027-02") });
        await server.Client.UntilAsync("joinery", cycle => $"{cycle.Published.Period}" == "2027-03");

        Assert.Equal(
            [300, 290],
            (await server.Client.GetKpisAsync("joinery", Token)).Periods.Select(period => period.Demand)
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_released_plant_keeps_its_ages_backlog_and_orders_and_goes_on(bool onPostgres)
    {
        await using var server = await OpenAsync("format-3.zip", onPostgres);
        await AssertSameAnswersAsync(server);

        string[] sales = ["period,item,quantity", "2027-W04,sauce-basil,0"];
        await server.Client.FeedAsync("food", "demand_history", sales, new() { Closes = Period.Parse("2027-W04") });
        await server.Client.UntilAsync("food", cycle => $"{cycle.Published.Period}" == "2027-W05");

        // Only a backlog sells more than was asked for, and only dated stock expires this soon.
        var closed = (await server.Client.GetKpisAsync("food", Token)).Periods[^1];
        Assert.True(closed.Sales > closed.Demand && closed.Demand > 0);
        Assert.True(closed.WriteOffs > 0);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_released_store_of_shared_parts_keeps_its_releases_and_edits_through_a_purge(bool onPostgres)
    {
        await using var server = await OpenAsync("format-4.zip", onPostgres);
        await AssertSameAnswersAsync(server);

        await server.PostAsync<PurgeResult>("purge", new PurgeRequest(DateTimeOffset.UtcNow));
        var latest = await server.Services.GetRequiredService<VersionStore>().FindAsync("food", null, Token);
        using var uncached = ActivatorUtilities.CreateInstance<DocumentLibrary>(server.Services);
        var dataset = await uncached.ReadAsync(latest.Document, Token);

        Assert.Equal(17.5, dataset.Network.Items.Single(item => item.Name == "sauce-basil").Price);
        Assert.Contains(dataset.Firm, start => start.Order == "WO-1001");
        Assert.Single(dataset.OrderBook.Released);
        Assert.DoesNotContain(dataset.Forecasts, forecast => forecast.Quantity == 90_000);
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>An answer may gain fields.</summary>
    private static void AssertStillSays(JsonNode then, JsonNode now)
    {
        switch (then)
        {
            case JsonObject fields:
                Assert.All(fields, field => AssertStillSays(field.Value, now[field.Key]));
                break;
            case JsonArray entries:
                Assert.Equal(entries.Count, now.AsArray().Count);
                Assert.All(entries, (entry, index) => AssertStillSays(entry, now[index]));
                break;
            default:
                Assert.True(JsonNode.DeepEquals(then, now), $"{then?.GetPath()} was {then}, and is {now}");
                break;
        }
    }

    private async Task AssertSameAnswersAsync(TestServer server)
    {
        foreach (
            var (route, then) in JsonNode.Parse(await File.ReadAllTextAsync(Frozen("answers.json"), Token)).AsObject()
        )
        {
            AssertStillSays(then, JsonNode.Parse(await server.Http.GetStringAsync(route, Token)));
        }
    }

    private string Frozen(string name) => Path.Combine(scratch["frozen"], name);

    /// <summary>A restore keeps the backup's format, so PostgreSQL too is migrated with rows in it.</summary>
    private async Task<TestServer> OpenAsync(string archive, bool onPostgres)
    {
        await ZipFile.ExtractToDirectoryAsync(
            Path.Combine(Repository.Root, "tests/Integration/Stores", archive),
            scratch["frozen"],
            Token
        );
        StoreAddress store = new StoreAddress.Folder(Frozen("store"));
        if (onPostgres)
        {
            var database = await servers.NewDatabaseAsync();
            (await Cli.RunAsync("backup", scratch["backup.zip"], "--data", Frozen("store"))).Succeeded();
            using var restore = new ProgramProcess(
                ["restore", scratch["backup.zip"]],
                [new("PLANWRIGHT_DATABASE", database)]
            );
            Assert.True(await restore.ExitAsync() == 0, restore.Output);
            store = new StoreAddress.Postgres(database);
        }

        return await TestServer.StartAsync(usual => TestServer.WithSignIn(usual) with { Store = store });
    }
}
