using System.Net;
using System.Net.Http.Json;
using Planwright.Contracts.Api;

namespace Planwright.Tests.Integration;

public sealed class ForecastTests : IDisposable
{
    private static readonly Tables Selling = Tables
        .Bolts.Without("forecasts")
        .With("settings", "name,value", "current_period,13", "horizon,2", "method,multistage")
        .With(
            "demand_history",
            ["period,item,quantity", .. Enumerable.Range(1, 12).Select(period => $"{period},bolt,30")]
        );

    private readonly TempFolder scratch = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_forecast_can_be_written_twice_to_one_folder_and_fed_back()
    {
        var dataset = Selling.SaveIn(scratch["bolts"]);
        await Cli.RunAsync("forecast", dataset, "--out", scratch["out"]);

        var again = await Cli.RunAsync("forecast", dataset, "--out", scratch["out"]);

        Assert.StartsWith("Forecast for bolts", again.Out);
        var lines = File.ReadAllLines(scratch["out/forecasts.csv"]);
        Assert.StartsWith("period,item,site,quantity,p10,p50,p90,source", lines[0]);
        Assert.StartsWith("13,bolt,,30,", lines[1]);

        File.Copy(scratch["out/forecasts.csv"], scratch["bolts/forecasts.csv"]);
        var plan = await Cli.RunAsync("plan", dataset, "--method", "deterministic", "--out", scratch["out"]);

        Assert.Contains("Centred on: the dataset's forecast", plan.Out);
        Assert.DoesNotContain("warning", plan.Error);
        Assert.False(File.Exists(scratch["out/forecasts.csv"]));
    }

    [Fact]
    public async Task A_folder_with_the_users_own_forecasts_is_not_written_into()
    {
        Directory.CreateDirectory(scratch["out"]);
        File.WriteAllText(scratch["out/forecasts.csv"], "mine");

        var result = await Cli.RunAsync("forecast", Selling.SaveIn(scratch["bolts"]), "--out", scratch["out"]);

        Assert.Contains("holds a dataset", result.Error);
        Assert.Equal("mine", File.ReadAllText(scratch["out/forecasts.csv"]));
    }

    [Fact]
    public async Task The_route_starts_a_run_whose_command_the_released_client_can_read()
    {
        await using var server = await TestServer.StartAsync();
        await server.Client.UploadAsync("bolts", Selling.Files, Token);

        var started = await server.Client.ForecastAsync("bolts", cancellation: Token);
        var run = await server.Client.FollowAsync(started.Id, int.MaxValue, TimeSpan.FromSeconds(60), Token);
        var summary = await server.Client.GetSummaryAsync(run.Id, Token);
        var bare = await server.Http.PostAsync("datasets/bolts/forecast", null, Token);
        var other = await server.Http.PostAsJsonAsync("runs", new { dataset = "bolts", purpose = "forecast" }, Token);

        Assert.Equal((RunCommand.Scenarios, RunPurposes.Forecast), (summary.Command, summary.Purpose));
        Assert.Contains("forecasts.csv", summary.Files);
        Assert.Equal((HttpStatusCode.Accepted, HttpStatusCode.BadRequest), (bare.StatusCode, other.StatusCode));
    }

    [Fact]
    public async Task A_live_review_follows_a_forecast_that_has_no_past_editions()
    {
        await using var server = await TestServer.StartAsync();
        var growing = Selling
            .With("settings", "name,value", "current_period,13", "horizon,1")
            .With("forecasts", "period,item,quantity", "13,bolt,100");
        await server.Client.UploadAsync("bolts", growing.Files, Token);

        var review = await server.Client.ReviewAsync("bolts", Token);
        await server.Client.FollowAsync(review.Id, int.MaxValue, TimeSpan.FromSeconds(60), Token);
        var summary = await server.Client.GetSummaryAsync(review.Id, Token);

        Assert.Equal("the dataset's forecast", summary.ForecastBasis);
        Assert.Equal(1000, summary.Accounts.Revenue, 1e-6);
    }

    public void Dispose() => scratch.Dispose();
}
