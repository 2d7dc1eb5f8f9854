using System.Net;
using System.Text;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;

namespace Planwright.Tests.Integration.Live;

public sealed class ReviewTests : ServedTests
{
    [Fact]
    public async Task A_close_books_the_period_carries_stock_and_orders_forward_and_plans_again()
    {
        await Client.AddAsync(
            "slow",
            Tables
                .Bolts.With("stock", "item,on_hand,holding_cost", "bolt,10,1")
                .With("operations", "operation,item,unit_cost,lead_time", "make,bolt,4,1")
        );
        await Client.ApproveAsync("slow", (await Client.ReviewedAsync("slow")).Id, Token);
        await Client.FeedAsync("slow", "demand_history", [Quantities, "1,bolt,7"]);
        await Client.FeedAsync("slow", "production_history", ["period,operation,planned,actual", "1,make,20,18"]);

        // Part of the order is known to the ERP already, and must not count twice.
        await Client.FeedAsync("slow", "receipts", [Quantities, "2,bolt,12"]);

        await Client.CloseAsync("slow", At(1), Token);
        await Client.CloseAsync("slow", At(1), Token);
        var cycle = await Client.UntilAsync("slow", cycle => cycle.Latest.Period == At(2) || cycle.Failure is not null);
        var dataset = await Client.DatasetAsync("slow");
        var closed = Assert.Single((await Client.GetKpisAsync("slow", Token)).Periods);

        Assert.Equal((At(2), At(1), null), (cycle.CurrentPeriod, cycle.Published.Period, cycle.Failure));
        Assert.Equal(
            (3, 18),
            (
                dataset.Network.Points[0].OnHand,
                dataset.Receipts.Where(order => order.Period == At(2)).Sum(order => order.Quantity)
            )
        );
        Assert.Equal((7 * 10 - 18 * 4 - 3, 1, 3), (closed.Profit, closed.ServiceLevel, closed.ForecastError));
    }

    [Fact]
    public async Task Frozen_decisions_stand_after_a_close_and_a_count_that_came_early_opens_its_period()
    {
        await Client.SetPolicyAsync(
            Bolts,
            new()
            {
                Options = new() { ["freeze-production"] = "1" },
                AutoApprove = true,
            },
            Token
        );
        await Client.ReviewedAsync(Bolts);
        var news = Tables
            .None.With("demand_history", Quantities, "1,bolt,10")
            .With("stock_counts", Quantities, "2,bolt,15");

        await Client.FeedAsync(Bolts, news.Files, new() { Closes = At(1) }, Token);
        var plan = (await Client.UntilAsync(Bolts, cycle => cycle.Published.Period == At(2))).Published;

        Assert.Equal(["2,make,bolt,,20", "3,make,bolt,,15", "4,make,bolt,,0"], await StartsAsync(plan.Run));
    }

    [Fact]
    public async Task A_close_needs_an_approved_plan_and_demand_and_can_be_retried()
    {
        var review = await Client.ReviewedAsync(Bolts);
        Assert.Contains(
            "No plan has been approved",
            (await RefusedAsync(() => Client.CloseAsync(Bolts, At(1), Token))).Cause
        );

        await Client.ApproveAsync(Bolts, review.Id, Token);
        var failed = await Client.WaitAsync((await Client.CloseAsync(Bolts, At(1), Token)).Closing.Value, Token);
        Assert.Contains("No demand has been reported for 1", failed.Failure.Cause);

        await Client.FeedAsync(Bolts, "demand_history", [Quantities, "1,bolt,0"]);
        Assert.Equal(
            RunStatus.Succeeded,
            (await Client.WaitAsync((await Client.RetryAsync(failed.Id, Token)).Id, Token)).Status
        );
    }

    [Fact]
    public async Task Closes_that_come_out_of_order_are_all_done_and_an_upload_opens_their_periods_again()
    {
        await Client.SetPolicyAsync(Bolts, new() { AutoApprove = true }, Token);
        await Client.FeedAsync(Bolts, "demand_history", [Quantities, "2,bolt,20"], new() { Closes = At(2) });
        await Client.UntilAsync(Bolts, cycle => cycle.Failure is not null);
        await Client.FeedAsync(Bolts, "demand_history", [Quantities, "1,bolt,10"], new() { Closes = At(1) });
        await Client.UntilAsync(Bolts, cycle => cycle.Published.Period == At(3));
        Assert.Equal(2, (await Client.GetKpisAsync(Bolts, Token)).Periods.Count);

        await Client.ReplaceAsync(Bolts, Tables.Bolts.Files, Token);

        Assert.Null((await Client.UntilAsync(Bolts, cycle => cycle.CurrentPeriod == At(1))).Published);
        Assert.Empty((await Client.GetKpisAsync(Bolts, Token)).Periods);
        var again = await Client.FeedAsync(
            Bolts,
            "demand_history",
            [Quantities, "1,bolt,10"],
            new() { Closes = At(1) }
        );
        Assert.Contains("uploaded anew", Assert.Single(again.Warnings).Cause);
    }

    [Fact]
    public async Task A_burst_of_forecasts_gives_one_review_of_the_last()
    {
        await Client.SetPolicyAsync(Bolts, new() { OnForecast = true, DebounceSeconds = 3 }, Token);
        await Task.WhenAll(
            Enumerable.Range(1, 5).Select(size => Client.FeedAsync(Bolts, "forecasts", [Quantities, $"2,bolt,{size}"]))
        );

        var cycle = await Client.UntilAsync(Bolts, cycle => cycle.Latest is not null);

        Assert.Equal((6, null), (cycle.Latest.Version, cycle.NextReviewAt));
        Assert.Equal("a new forecast", Assert.Single(await Server.GetAsync<RunInfo[]>("runs?dataset=bolts")).By);
    }

    [Fact]
    public async Task A_firm_start_is_planned_with_an_older_plan_cannot_replace_it_and_all_is_audited()
    {
        var older = await Client.ReviewedAsync(Bolts);
        await Client.FirmAsync(Bolts, [new(At(1), "make", 25)], Token);
        var newer = await Client.ReviewedAsync(Bolts);
        await Client.ApproveAsync(Bolts, newer.Id, Token);

        Assert.Equal(["1,make,bolt,,25", "2,make,bolt,,5", "3,make,bolt,,30"], await StartsAsync(newer.Id));
        Assert.Equal(
            FailureKind.Conflict,
            (await RefusedAsync(() => Client.ApproveAsync(Bolts, older.Id, Token))).Kind
        );
        await Eventually.HoldsAsync(async () => (await Server.GetAsync<PlatformEvent[]>("audit")).Length == 5);
        var trail = await Server.GetAsync<PlatformEvent[]>("audit?dataset=bolts");
        Assert.Contains(trail, entry => entry is { Text: "\"make\" in 1 is firm at 25.", By: "local" });
        Assert.Contains(trail, entry => entry.Type == EventTypes.PlanPublished && entry.Run == newer.Id);
    }

    [Fact]
    public async Task A_what_if_is_planned_on_a_copy_that_can_be_removed()
    {
        var whatIf = await Client.WhatIfAsync(Bolts, new("boom") { Demand = [new(1.5, "bolt")] }, Token);
        await Client.WaitAsync(whatIf.Id, Token);

        Assert.Equal(("bolts~boom", 540), (whatIf.Dataset, (await Client.GetSummaryAsync(whatIf.Id, Token)).Profit));
        Assert.Equal(360, (await Client.GetSummaryAsync((await Client.ReviewedAsync(Bolts)).Id, Token)).Profit);
        Assert.Equal(
            FailureKind.Conflict,
            (await RefusedAsync(() => Client.WhatIfAsync(Bolts, new("boom"), Token))).Kind
        );
        Assert.Equal(HttpStatusCode.BadRequest, (await Server.Http.DeleteAsync("datasets/bolts", Token)).StatusCode);
        (await Server.Http.DeleteAsync("datasets/bolts~boom", Token)).EnsureSuccessStatusCode();
        Assert.Equal(Bolts, Assert.Single(await Client.ListDatasetsAsync(Token)).Name);
    }

    [Theory]
    [InlineData("PUT", "policy", """{ "schedule": "every monday" }""", "0 6 * * MON")]
    [InlineData("PUT", "policy", """{ "time_zone": "Mars/Olympus" }""", "no time zone")]
    [InlineData("PUT", "policy", """{ "options": { "gap": "wide" } }""", "--gap cannot be")]
    [InlineData("PUT", "policy", """{ "options": null }""", "$.options")]
    [InlineData("POST", "firm", """[{ "period": 9, "operation": "make", "quantity": 1 }]""", "not in the horizon")]
    [InlineData("POST", "firm", """[{ "period": 1, "operation": "make", "quantity": -1 }]""", "and not -1")]
    [InlineData("POST", "firm", """[{ "period": "soon", "operation": "make", "quantity": 1 }]""", "$[0].period")]
    [InlineData("POST", "firm", "[null]", "cannot be read")]
    [InlineData("POST", "close", """{ "period": 2 }""", "current period is 1")]
    [InlineData("POST", "what-ifs", """{ "name": "x", "demand": [{ "factor": 2, "of": "blot" }] }""", "Did you mean")]
    [InlineData(
        "POST",
        "what-ifs",
        """{ "name": "x", "demand": [{ "factor": 900 }, { "factor": 900 }] }""",
        "multiply to more than"
    )]
    [InlineData("POST", "what-ifs", """{ "name": "x/y" }""", "cannot be named")]
    public async Task A_bad_request_says_what_is_wrong(string method, string route, string body, string says)
    {
        using var request = new HttpRequestMessage(new(method), $"datasets/bolts/{route}")
        {
            Content = new StringContent(body, null, "application/json"),
        };
        var response = await Server.Http.SendAsync(request, Token);

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains(says, await response.Content.ReadAsStringAsync(Token));
    }

    [Theory]
    [InlineData("agrochemical", "--from 2026-03 --to 2026-07 --method deterministic --safety-stock sigma")]
    [InlineData(
        "agrochemical",
        "--from 2026-04 --to 2026-06 --scenarios 2 --families 1 --gap 0.01 --freeze-production 1 --freeze-materials 2"
    )]
    [InlineData("assemble", "--from 130 --to 133 --method multistage --tree 4,1 --history 24")]
    [InlineData("food", "--from 2026-W50 --to 2026-W52 --method deterministic")]
    public async Task Live_figures_equal_those_of_the_backtest(string example, string flags)
    {
        string[] arguments = [Repository.Example(example), .. flags.Split(' '), "--json", "--server", Server.Url];

        var live = Json.Read<RealisedKpis>((await Cli.RunAsync(["replay", .. arguments])).Succeeded().Out).Total;
        var tested = Json.Read<RunSummary>((await Cli.RunAsync(["backtest", .. arguments])).Succeeded().Out)
            .Policies.Values.Last();

        Func<Kpis, double?>[] figures =
        [
            kpis => kpis.Profit,
            kpis => kpis.ServiceLevel,
            kpis => kpis.OnTimeServiceLevel ?? 0,
            kpis => kpis.WriteOffs ?? 0,
            kpis => kpis.HoldingCost,
            kpis => kpis.PlanNervousness,
            kpis => kpis.MaterialNervousness,
            kpis => kpis.ForecastAccuracy,
        ];
        Assert.All(figures, figure =>
            Assert.Equal(figure(tested).Value, figure(live).Value, 1e-6 * Math.Abs(figure(tested).Value) + 1e-9)
        );
    }

    private async Task<IEnumerable<string>> StartsAsync(Guid run) =>
        Encoding
            .UTF8.GetString((await Client.FetchAsync(run, "production.csv", Token)).Content.Span)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Skip(1)
            .Select(line => string.Join(',', line.Split(',')[..5]));
}
