using System.Net;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using Planwright.Contracts.Supply;
using Planwright.Tests.Integration.Infrastructure;

namespace Planwright.Tests.Integration.Live;

/// <summary>Dry runs, changes that are based on a version, and the way back.</summary>
public sealed class ChangeTests(Servers servers)
{
    private const string Name = "bolts";
    private const string Headings = "period,item,quantity";

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_dry_run_says_what_would_change_and_stores_nothing()
    {
        await using var server = await TestServer.StartAsync(TestServer.WithSignIn);
        var client = server.Client;
        await client.AddAsync(Name, Tables.Bolts);
        await client.FeedAsync(Name, "demand_history", [Headings, "1,bolt,8"]);
        await client.ApproveAsync(Name, (await client.ReviewedAsync(Name)).Id, Token);
        var sales = Tables.None.With("demand_history", Headings, "1,bolt,3").Files;
        using var feeder = new PlanwrightClient(server.Url, await server.NewKeyAsync("erp", "feed"));

        var upload = await client.PreviewUploadAsync(Name, Tables.Bolts.Files, Token);
        var batch = await client.PreviewFeedAsync(Name, sales, cancellation: Token);
        var blind = await feeder.PreviewFeedAsync(Name, sales, cancellation: Token);
        var faulty = await client.PreviewFeedAsync(
            Name,
            Tables.None.With("forecasts", Headings, "1,blot,3").Files,
            cancellation: Token
        );
        var close = await client.PreviewCloseAsync(Name, Period.Parse("1"), Token);
        using var policy = await server.Http.PutAsync(
            $"datasets/{Name}/policy?dry_run=true",
            ApiConnection.Body(new ReviewPolicy { Schedule = "0 6 * * *" }),
            Token
        );
        using var review = await server.Http.PostAsync($"datasets/{Name}/review?dry_run=true", null, Token);

        Assert.Equal(2, Assert.Single(upload.Preview.Overwrites).Version);
        Assert.Equal(new("bolt, 1", "quantity 8", "quantity 3"), batch.Preview.Tables[0].Examples[0]);
        Assert.True(blind.Preview.Tables is [{ Changed: 1, Examples: [] }]);
        Assert.Equal(BatchStatus.Rejected, faulty.Status);
        Assert.Equal(80 - 40 - 2, close.Figures.Profit, 6);
        Assert.Equal(3, Json.Read<CycleInfo>(await policy.Content.ReadAsStringAsync(Token)).ScheduledReviews.Count);
        Assert.Equal(HttpStatusCode.BadRequest, review.StatusCode);
        Assert.Single(await client.ListBatchesAsync(Name, Token));
        Assert.True(
            await client.GetCycleAsync(Name, Token) is { Version: 2, PolicyRevision: 0, Closing: null, Reviewing: null }
        );

        foreach (var outdated in new[] { "batches?table=forecasts&based_on=1", "versions/1/restore?based_on=1" })
        {
            using var refused = await server.Http.PostAsync(
                $"datasets/{Name}/{outdated}",
                ApiConnection.Form(sales),
                Token
            );
            Assert.Equal(HttpStatusCode.Conflict, refused.StatusCode);
        }

        using var late = await server.Http.PutAsync(
            $"datasets/{Name}/policy?based_on=7",
            ApiConnection.Body(new ReviewPolicy()),
            Token
        );
        Assert.Equal(HttpStatusCode.Conflict, late.StatusCode);
    }

    [Fact]
    public async Task PostgreSQL_finds_a_version_s_plans_and_file_and_a_plan_s_capacity_study()
    {
        var database = new StoreAddress.Postgres(await servers.NewDatabaseAsync());
        await using var server = await TestServer.StartAsync(usual => usual with { Store = database });
        var client = server.Client;
        await client.AddAsync(Name, Tables.Bolts.WithLine(18));
        await client.FeedAsync(Name, "stock", ["item,on_hand", "bolt,5"]);
        var plan = await client.ReviewedAsync(Name);
        await client.WaitAsync((await server.PostAsync<RunInfo>($"runs/{plan.Id}/capacity")).Id, Token);

        Assert.Contains("bolt,5", await server.Http.GetStringAsync($"datasets/{Name}/versions/2/original", Token));
        Assert.Contains($"{plan.Id}", await server.Http.GetStringAsync($"/datasets/{Name}/versions/2", Token));
        Assert.Contains("was solved again", await server.Http.GetStringAsync($"/datasets/{Name}/capacity", Token));
    }

    [Fact]
    public async Task A_period_that_is_closed_twice_keeps_both_results_and_a_restore_chooses_between_them()
    {
        await using var server = await TestServer.StartAsync();
        var client = server.Client;
        await client.AddAsync(Name, Tables.Bolts);
        await CloseAsync(demand: 8);
        await client.RestoreAsync(Name, 1, cancellation: Token);
        Assert.Empty((await client.GetKpisAsync(Name, Token)).Periods);
        await Assert.ThrowsAsync<PlanwrightException>(() =>
            client.UploadAsync(Name, Tables.Bolts.WithLine(5).Files, Token)
        );

        await CloseAsync(demand: 9);
        await AssertDemandAsync(inForce: 9, setAside: 8);

        var restored = (await client.RestoreAsync(Name, 3, basedOn: 6, Token)).Dataset;
        await client.UntilAsync(Name, cycle => cycle.Version == restored.Version);
        await AssertDemandAsync(inForce: 8, setAside: 9);
        Assert.Equal(3, restored.Restores);
        Assert.Empty((await client.CompareVersionsAsync(Name, restored.Version, from: 3, Token)).Tables);

        async Task CloseAsync(int demand)
        {
            await client.ApproveAsync(Name, (await client.ReviewedAsync(Name)).Id, Token);
            await client.FeedAsync(Name, "demand_history", [Headings, $"1,bolt,{demand}"]);
            await client.CloseAsync(Name, Period.Parse("1"), Token);
            await client.UntilAsync(Name, cycle => $"{cycle.Latest?.Period}" == "2");
        }

        async Task AssertDemandAsync(double inForce, double setAside)
        {
            var realised = await client.GetKpisAsync(Name, Token);
            Assert.Equal(inForce, Assert.Single(realised.Periods).Demand);
            Assert.Equal(setAside, Assert.Single(realised.SetAside).Figures.Demand);
        }
    }
}
