using System.Net;
using System.Net.Http.Json;
using Dapper;
using Microsoft.Data.Sqlite;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using Planwright.Tests.Integration.Infrastructure;

namespace Planwright.Tests.Integration;

/// <summary>The troubles of an embedded server. These tests mostly wait, so they run beside the others.</summary>
[Collection<WaitingTests>]
public sealed class TroubleTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_full_disk_is_named_in_the_refusal_and_the_status_and_loses_nothing()
    {
        using var scratch = new TempFolder();
        var url = Loopback.FreeUrl();
        var disk = Directory.CreateDirectory(scratch["disk"]).FullName;
        using var server = ServeOnSmallDisk(disk, url);
        await Loopback.ReadyAsync(server, url);
        using var client = new PlanwrightClient(url);
        using var http = new HttpClient { BaseAddress = new Uri(url) };
        await client.AddAsync("bolts", Tables.Bolts);
        var filler = $"/proc/{server.Id}/root{disk}/filler";
        await Assert.ThrowsAsync<IOException>(() => File.WriteAllBytesAsync(filler, new byte[40 << 20], Token));

        var refusal = await Assert.ThrowsAsync<PlanwrightException>(FeedAsync);
        await Eventually.HoldsAsync(async () => await http.GetStringAsync("/health/ready") == "Degraded");
        var status = Json.Read<PlatformStatus>(await http.GetStringAsync("/api/v1/status", Token));

        Assert.Equal(FailureKind.ServiceFailed, refusal.Failure.Kind);
        Assert.StartsWith("The disk of the ingestion store is full.", refusal.Message);
        Assert.Contains(disk, Assert.Single(status.Troubles, each => each.Kind == TroubleKinds.DiskFull).Cause);
        await Eventually.HoldsAsync(async () => await MetricAsync(http, TroubleKinds.DiskFull) == "1");

        File.Delete(filler);
        Assert.Equal(2, (await FeedAsync()).Version);
        Assert.Equal(RunStatus.Succeeded, (await client.ReviewedAsync("bolts")).Status);
        await Eventually.HoldsAsync(async () => await MetricAsync(http, TroubleKinds.DiskFull) == "0");
        await Eventually.HoldsAsync(async () => await MetricAsync(http, TroubleKinds.DiskLow) != "0");

        Task<BatchInfo> FeedAsync() => client.FeedAsync("bolts", "stock", ["item,on_hand", "bolt,1"]);
    }

    [Fact]
    public async Task A_locked_file_shows_while_nobody_writes_and_only_for_its_own_service()
    {
        await using var server = await TestServer.StartAsync();
        await using var other = new SqliteConnection($"Data Source={server.Folder}/families.db;Pooling=false");
        await other.OpenAsync(Token);
        await other.ExecuteAsync("BEGIN IMMEDIATE");

        var trouble = await TroubleAsync(server, TroubleKinds.StoreLocked);
        var unready = (await server.GetAsync<PlatformStatus>("status")).Services.Where(each =>
            each.Trouble is not null
        );

        Assert.Contains("families.db", trouble.Cause);
        Assert.Equal(["families"], unready.Select(service => service.Name));
    }

    [Fact]
    public async Task A_broker_that_is_away_is_named()
    {
        await using var server = await TestServer.StartAsync(usual =>
            usual with
            {
                Bus = new($"amqp://127.0.0.1:{Loopback.FreePort()}"),
            }
        );

        Assert.Contains("PLANWRIGHT_BUS", (await TroubleAsync(server, TroubleKinds.BrokerAway)).Mend);
    }

    [Theory]
    [InlineData("bolts", "stock", 26, HttpStatusCode.OK, "26")]
    [InlineData("bolts", "stocks", 26, HttpStatusCode.BadRequest, "There is no feed of")]
    [InlineData("bolts", "stock", 0, HttpStatusCode.BadRequest, "Give more than 0")]
    [InlineData("nuts", "stock", 26, HttpStatusCode.NotFound, "nuts")]
    public async Task Only_a_feed_that_can_come_is_expected(
        string dataset,
        string table,
        double hours,
        HttpStatusCode status,
        string says
    )
    {
        await using var server = await TestServer.StartAsync();
        await server.Client.AddAsync("bolts", Tables.Bolts);
        var expected = new ExpectedFeeds(new Dictionary<string, double> { [table] = hours });

        using var answer = await server.Http.PutAsJsonAsync($"datasets/{dataset}/expected-feeds", expected, Token);

        Assert.Equal(status, answer.StatusCode);
        Assert.Contains(says, await answer.Content.ReadAsStringAsync(Token));
        Assert.Equal(
            status == HttpStatusCode.OK ? expected.Hours : new Dictionary<string, double>(),
            (await server.GetAsync<ExpectedFeeds>("datasets/bolts/expected-feeds")).Hours
        );
    }

    [Fact]
    public async Task A_feed_that_is_watched_from_the_Data_page_shows_when_it_stops()
    {
        await using var server = await TestServer.StartAsync();
        await server.Client.AddAsync("bolts", Tables.Bolts);
        await server.Client.FeedAsync("bolts", "stock", ["item,on_hand", "bolt,1"]);
        Assert.Contains("Hours for stock", await server.Http.GetStringAsync("/datasets/bolts/data", Token));
        using var form = new FormUrlEncodedContent([new("stock", "0.0001"), new("forecasts", "")]);

        (await server.Http.PostAsync("/datasets/bolts/expected-feeds", form, Token)).EnsureSuccessStatusCode();

        var trouble = await TroubleAsync(server, TroubleKinds.FeedStopped);
        Assert.Equal("bolts", trouble.Dataset);
        Assert.Matches("^The feed of stock .* the last was accepted at", trouble.Cause);
    }

    /// <summary>The disk is mounted in a namespace of the server's own, which needs no root.</summary>
    private static ProgramProcess ServeOnSmallDisk(string disk, string url) =>
        new(
            [
                "--map-root-user",
                "--mount",
                "sh",
                "-c",
                """mount -t tmpfs -o size=32m disk "$0" && exec dotnet "$1" serve --urls "$2" --data "$0" """,
                disk,
                ProgramProcess.Built,
                url,
            ],
            [new("PLANWRIGHT_PATIENCE", "2")],
            program: "unshare"
        );

    private static async Task<string> MetricAsync(HttpClient http, string kind) =>
        (await http.GetStringAsync("/metrics", Token))
            .Split('\n')
            .Single(line => line.StartsWith("planwright_troubles{", StringComparison.Ordinal) && line.Contains(kind))
            .Split(' ')[1];

    private static async Task<TroubleInfo> TroubleAsync(TestServer server, string kind)
    {
        TroubleInfo found = null;
        await Eventually.HoldsAsync(async () =>
        {
            found = (await server.GetAsync<PlatformStatus>("status")).Troubles.FirstOrDefault(each =>
                each.Kind == kind
            );
            return found is not null;
        });
        return found;
    }
}
