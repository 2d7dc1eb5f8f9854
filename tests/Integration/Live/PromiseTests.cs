using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using Planwright.Ingestion;

namespace Planwright.Tests.Integration.Live;

public sealed class PromiseTests : ServedTests
{
    private const string Plant = "plant";

    /// <summary>A line makes 20 a period, and the forecast takes all of them.</summary>
    private static readonly Tables Busy = Tables.Bolts.WithLine(20);

    [Fact]
    public async Task A_promise_changes_nothing_until_it_is_booked_and_is_booked_once()
    {
        await Client.AddAsync(Plant, Busy.Plus("settings", "decimal_mark,comma"));
        var first = await AskAsync(new("bolt", 30.125) { By = At(1) });
        var second = await AskAsync(new("bolt", 35));

        Assert.Equal([new(At(1), 20), new(At(2), 10.125)], first.Promise.Deliveries);
        Assert.Contains(first.Steps, step => step.Stage == "solving");
        Assert.Equal("promising", Assert.Single(second.Steps).Stage);
        Assert.Equal(1, (await Client.GetCycleAsync(Plant, Token)).Version);

        var booking = new BookingRequest("SO-1") { Customer = "=Müller, Söhne", LateCost = 50 };
        var booked = await Client.BookAsync(first.Id, booking, Token);
        var again = await Client.BookAsync(first.Id, booking, Token);

        Assert.Equal((2, false, 2, true), (booked.Version, booked.Repeat, again.Version, again.Repeat));
        Assert.Equal(
            [(20, "=Müller, Söhne", 50), (10.125, "=Müller, Söhne", 50)],
            (await Client.DatasetAsync(Plant)).Orders.Select(order =>
                (order.Quantity, order.Customer, order.LateCost ?? 0)
            )
        );
        Assert.Equal(0, (await Client.GetSummaryAsync((await Client.ReviewedAsync(Plant)).Id, Token)).LateOrderLines);

        // The second answer counted on the same capacity.
        Assert.Equal(
            FailureKind.Conflict,
            (await RefusedAsync(() => Client.BookAsync(second.Id, new("SO-2"), Token))).Kind
        );
        var taken = await RefusedAsync(() => Client.BookAsync(second.Id, new("SO-1") { AcceptOutdated = true }, Token));
        Assert.Contains("Give another number", taken.Cause);
        Assert.Null((await AskAsync(new("bolt", 35))).Promise.Earliest);
    }

    [Fact]
    public async Task A_bad_question_starts_no_run_and_only_a_planner_asks_or_books()
    {
        var answered = await Client.WaitAsync((await Client.PromiseAsync(Bolts, new("bolt", 5), Token)).Id, Token);

        Assert.Contains(
            "no item \"nut\"",
            (await RefusedAsync(() => Client.PromiseAsync(Bolts, new("nut", 5), Token))).Cause
        );
        foreach (var role in new[] { "viewer", "feed" })
        {
            using var other = new PlanwrightClient(Server.Url, await Server.NewKeyAsync(role, role));
            Assert.Equal(
                FailureKind.Forbidden,
                (await RefusedAsync(() => other.PromiseAsync(Bolts, new("bolt", 5), Token))).Kind
            );
            await RefusedAsync(() => other.BookAsync(answered.Id, new("SO-1"), Token));
        }

        Assert.Single(await Server.GetAsync<List<RunInfo>>("runs"));
        Assert.Empty((await Client.DatasetAsync(Bolts)).Orders);
    }

    [Fact]
    public async Task The_command_gives_the_answer_in_its_summary()
    {
        using var scratch = new TempFolder();
        string[] asked = ["promise", Busy.SaveIn(scratch[Plant]), "--item", "bolt", "--quantity", "40", "--by", "1"];

        var result = await Cli.RunAsync([.. asked, "--json", "--out", scratch["out"]]);

        Assert.Equal(("2", 20), (result.Json.GetProperty("earliest").ToString(), result["quantity_by"]));
        Assert.Equal(400 - 20, result["cost"], 6);
        Assert.Contains("resource \"line\"", result.Json.GetProperty("limited_by").GetString());
        Assert.Equal(
            [20, 20],
            Cli.ReadCsv(Path.Combine(scratch["out"], "promise.csv")).Select(row => row.Number("quantity"))
        );
        Assert.Contains("--book needs --server", (await Cli.RunAsync([.. asked, "--book", "SO-1"])).Error);
    }

    [Fact]
    public async Task The_monthly_plan_stands_beside_the_last_approved_one()
    {
        await Client.ApproveAsync(Bolts, (await Client.ReviewedAsync(Bolts)).Id, Token);
        await Client.FeedAsync(Bolts, "overrides", [Quantities, "1,bolt,15"]);
        var run = await Client.ReviewedAsync(Bolts);

        var file = await Client.FetchMonthlyPlanAsync(run.Id, cancellation: Token);

        using var book = new MemoryStream(file.Content.ToArray());
        var demand = WorkbookFile.Read(book, new()).First().Read(null).Rows[1];
        Assert.Equal(
            ["demand", "150", "100", "15", "10"],
            Enumerable.Range(3, 5).Select(column => demand[column].Text)
        );
    }

    internal override Deployment Deploy(Deployment usual) => TestServer.WithSignIn(usual);

    private async Task<RunInfo> AskAsync(PromiseRequest request) =>
        await Client.WaitAsync((await Client.PromiseAsync(Plant, request, Token)).Id, Token);
}
