using Planwright.Host.Examples;

namespace Planwright.Tests.Integration;

public sealed class BacktestTests : IDisposable
{
    private static readonly Tables Small = Tables.Of(new Agrochemical(seed: 3, productCount: 5).Generate().Files);

    /// <summary>The forecast is always 20. Demand is 20 twice, and then 10, 35 and 20.</summary>
    private static readonly Tables Bolts = Tables
        .Bolts.With("settings", "name,value", "current_period,6", "horizon,2")
        .With("forecasts", ["period,item,quantity", .. Enumerable.Range(1, 7).Select(period => $"{period},bolt,20")])
        .With(
            "demand_history",
            "period,item,quantity",
            "1,bolt,20",
            "2,bolt,20",
            "3,bolt,10",
            "4,bolt,35",
            "5,bolt,20"
        );

    private readonly TempFolder scratch = new();

    /// <summary>
    /// The lot of period 5 moves to period 4, and 15 of the 80 that are made are left at a cost of 4 each.
    /// </summary>
    [Fact]
    public async Task The_companys_moved_lot_is_made_once_and_its_last_stock_counts_at_cost()
    {
        var tables = Bolts.With(
            "past_plans",
            "made_in,period,operation,quantity",
            "3,3,make,10",
            "3,5,make,70",
            "4,4,make,70"
        );

        var summary = (await RunAsync("backtest", tables, "--from 3", "plain: --method deterministic")).Json;

        var company = summary.GetProperty("benchmarks").GetProperty("company");
        Assert.Equal(650 - 80 * 4 - 35 - 15, company.GetProperty("profit").GetDouble(), 6);
        Assert.Equal(280 + 15 * 4, company.GetProperty("profit_with_stock").GetDouble(), 6);
    }

    [Fact]
    public async Task On_two_levels_with_lead_times_the_adaptive_plan_keeps_its_promise_and_beats_safety_factors()
    {
        const int Periods = 70;
        var random = new Random(5);
        var items = Enumerable.Range(1, 8).ToList();
        var tables = Tables
            .None.With("settings", "name,value", $"current_period,{Periods + 1}", "horizon,7")
            .With("items", ["item,price", "wire,0", .. items.Select(item => $"bolt-{item},{4 + 2 * item}")])
            .With(
                "stock",
                [
                    "item,holding_cost,on_hand",
                    "wire,0.1,2600",
                    .. items.Select(item => $"bolt-{item},0.6,{130 + item % 2 * 110}"),
                ]
            )
            .With(
                "operations",
                [
                    "operation,item,unit_cost,lead_time",
                    "buy,wire,2,3",
                    .. items.Select(item => $"make-{item},bolt-{item},2,{item % 2}"),
                ]
            )
            .With("bom", ["operation,item", .. items.Select(item => $"make-{item},wire")])
            .With("forecasts", Rows(Periods + 7, () => 100))
            .With("demand_history", Rows(Periods, () => MathNet.Numerics.Distributions.Gamma.Sample(random, 9, 0.09)));

        var summary = (
            await RunAsync(
                "backtest",
                tables,
                "--from 41",
                "new: --method adaptive",
                "z1: --method deterministic --safety-stock sigma --z 1",
                "z2: --method deterministic --safety-stock sigma --z 2"
            )
        ).Json;

        Assert.Equal(Figure("new", "promised_service_level"), Figure("new", "service_level"), tolerance: 0.015);
        Assert.True(
            Figure("new", "profit_with_stock")
                > Math.Max(Figure("z1", "profit_with_stock"), Figure("z2", "profit_with_stock"))
        );

        double Figure(string policy, string name) =>
            summary.GetProperty("policies").GetProperty(policy).GetProperty(name).GetDouble();

        IEnumerable<string> Rows(int periods, Func<double> quantity) =>
            items
                .SelectMany(_ => Enumerable.Range(1, periods), (item, period) => $"{period},bolt-{item},{quantity()}")
                .Prepend("period,item,quantity");
    }

    /// <summary>It makes 20, 10 and 20, sells 10, 20 and 20, and holds 10 once.</summary>
    [Fact]
    public async Task A_backtest_matches_a_case_worked_on_paper()
    {
        var tables = Bolts.With(
            "past_plans",
            "made_in,period,operation,quantity",
            "3,3,make,30",
            "3,4,make,99",
            "4,4,make,15"
        );

        var summary = (await RunAsync("backtest", tables, "--from 3", "plain: --method deterministic")).Json;

        var plain = summary.GetProperty("policies").GetProperty("plain");
        var benchmarks = summary.GetProperty("benchmarks");
        string[] kpis = ["profit", "service_level", "holding_cost", "plan_nervousness", "forecast_accuracy"];
        Assert.Equal(
            [290, 50 / 65.0, 10, (0.5 + 0) / 2, 1 - 25 / 65.0],
            kpis.Select(kpi => plain.GetProperty(kpi).GetDouble())
        );
        Assert.Equal(65 * 6, summary.GetProperty("perfect_information_profit").GetDouble(), 6);
        Assert.Equal(45 * 6 - 20, benchmarks.GetProperty("company").GetProperty("profit").GetDouble());
        Assert.Equal(50 / 65.0, benchmarks.GetProperty("forecast").GetProperty("service_level").GetDouble());
    }

    [Theory]
    [InlineData("--from 2025-01 --episode 12")]
    [InlineData("--from 2025-01 --training other-seasons --isolate-episodes")]
    public async Task Stock_is_conserved_and_no_policy_beats_perfect_information(string flags)
    {
        await RunAsync(
            "backtest",
            Small,
            flags,
            "sigma: --method deterministic --safety-stock sigma",
            "cheating: --training in-sample --distribution empirical",
            "frozen: --families 2 --scenarios 4 --gap 0.01 --freeze-production 2 --freeze-materials 3"
        );
        var stock = Table("review_stock");
        var plans = Table("review_plans").Where(row => row["made_in"] == row["period"]).ToList();

        Assert.Equal(6, Table("kpis").Count);
        Assert.All(Table("kpis"), row =>
            Assert.InRange(row.Number("profit"), 0, row.Number("perfect_information_profit"))
        );
        Assert.All(stock, row =>
            Assert.Equal(
                row.Number("closing"),
                row.Number("opening")
                    + row.Number("arrived")
                    - row.Number("used")
                    - row.Number("sold")
                    - row.Number("scrapped"),
                1e-5
            )
        );
        Assert.All(stock.GroupBy(row => (row["policy"], row["episode"], row["item"], row["site"])), point =>
            Assert.Equal(point.SkipLast(1).Select(row => row["closing"]), point.Skip(1).Select(row => row["opening"]))
        );
        var deliveries = stock.Where(row =>
            row["item"].StartsWith("active", StringComparison.Ordinal) && row.Number("arrived") > 0
        );
        Assert.All(deliveries, row => Assert.Equal(row.Number("arrived"), OrderBehind(row).Number("quantity"), 1e-5));

        Dictionary<string, string> OrderBehind(Dictionary<string, string> delivery)
        {
            var ordered = Contracts.Supply.Period.Parse(delivery["period"]) - 2;
            return plans.Single(plan =>
                (plan["policy"], plan["episode"], plan["operation"], plan["period"])
                == (delivery["policy"], delivery["episode"], $"buy-{delivery["item"]}", $"{ordered}")
            );
        }
    }

    [Theory]
    [InlineData("expanding", true)]
    [InlineData("fixed", true)]
    [InlineData("in-sample", false)]
    public async Task Changing_the_future_never_changes_an_earlier_decision_out_of_sample(
        string training,
        bool unchanged
    )
    {
        var otherFuture = Small
            .With("forecasts", Small.Lines("forecasts").Select(line => Scale(line, from: "2025-06")))
            .With("demand_history", Small.Lines("demand_history").Select(line => Scale(line, from: "2025-05")));

        var one = await PlansAsync(Small);
        var other = await PlansAsync(otherFuture);

        Assert.Equal(unchanged, one[true].SequenceEqual(other[true]));
        Assert.NotEqual(one[false], other[false]);

        static string Scale(string line, string from) =>
            line.StartsWith('2') && string.CompareOrdinal(line, from) >= 0 ? line + "7" : line;

        async Task<ILookup<bool, string>> PlansAsync(Tables tables)
        {
            await RunAsync(
                "backtest",
                tables,
                $"--from 2025-02 --to 2025-07 --training {training}",
                "all: --families 1 --scenarios 4 --gap 0.01 --safety-stock sigma"
            );
            return Table("review_plans")
                .ToLookup(
                    row => string.CompareOrdinal(row["made_in"], "2025-05") <= 0,
                    row => string.Join(',', row.Values)
                );
        }
    }

    [Fact]
    public async Task A_longer_freeze_calms_the_plan_and_more_caution_buys_service_with_stock()
    {
        await RunAsync(
            "frontier",
            Small,
            "--method deterministic --regret",
            "freeze: --freeze-production 0,6",
            "caution: --safety-stock sigma --z 0,2",
            "room: --capacity-factor 0.5,1"
        );
        var points = Table("frontier").ToLookup(row => row["policy"]);

        Assert.True(Rise("freeze", "plan_nervousness") < 0);
        Assert.True(Rise("caution", "service_level") > 0 && Rise("caution", "holding_cost") > 0);
        Assert.True(Rise("room", "service_level") > 0);
        Assert.Equal(0, points["freeze"].First().Number("service_regret"));
        Assert.NotEqual(0, points["caution"].Last().Number("holding_regret"));

        double Rise(string curve, string kpi) => points[curve].Last().Number(kpi) - points[curve].First().Number(kpi);
    }

    [Fact]
    public async Task Stock_with_no_room_is_scrapped_and_an_impossible_promise_is_eased_with_a_warning()
    {
        var cramped = Bolts.With("stock", "item,max_stock", "bolt,4").WithLine(18);

        var result = await RunAsync("backtest", cramped, "--from 3", "all: --method deterministic --serve-all");

        Assert.Equal([4, 0, 0], Table("review_stock").Select(row => row.Number("scrapped")));
        Assert.Contains("there was no feasible plan", result.Error);
    }

    [Theory]
    [InlineData("--from 0", "demand_history covers 1 to 5")]
    [InlineData("--from 2", "needs at least 2 periods")]
    [InlineData("--from 5 --to 4", "is after")]
    [InlineData("--from 2026-01", "like the dataset's")]
    [InlineData("--policy fast", "--policy cannot be")]
    [InlineData("--policy a: --policy a:", "of its own")]
    public async Task A_backtest_that_cannot_be_run_says_what_it_needs(string flags, string says)
    {
        var result = await Cli.RunAsync(["backtest", Bolts.SaveIn(scratch["data"]), .. flags.Split(' ')]);

        Assert.Equal(2, result.Status);
        Assert.Contains(says, result.Error);
    }

    public void Dispose() => scratch.Dispose();

    private List<Dictionary<string, string>> Table(string name) => Cli.ReadCsv(scratch[$"out/{name}.csv"]);

    private async Task<CliResult> RunAsync(string command, Tables tables, string flags, params string[] policies)
    {
        var policyFlags = policies.SelectMany(policy => new[] { "--policy", policy });
        var result = await Cli.RunAsync([
            command,
            tables.SaveIn(scratch["data"]),
            "--json",
            "--out",
            scratch["out"],
            .. flags.Split(' '),
            .. policyFlags,
        ]);
        return result.Succeeded();
    }
}
