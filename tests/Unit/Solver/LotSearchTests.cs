using CsCheck;
using Planwright.Contracts.Documents;
using Planwright.Optimisation;
using Planwright.Solver.Model;
using Planwright.Solver.Search.Lots;

namespace Planwright.Tests.Unit.Solver;

public class LotSearchTests
{
    private static readonly Tables Small = GeneratedTables.Lots(seed: 2, items: 4, periods: 8);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("")]
    [InlineData("--serve-all")]
    public void It_proves_the_optimum_of_a_plain_model_on_random_plants(string flags)
    {
        var searched = 0;
        Gen.Int.Positive.Select(Plant)
            .Holds(150, tables =>
            {
                var model = ModelOf(tables, flags);
                Assert.NotNull(LotReader.Read(model));
                if (Search(model, gap: 0) is { } found)
                {
                    var best = PlainModel.Solve(tables.Read(), tables.Uncertainty().Tree, Planning.Options(flags));
                    Assert.NotNull(best);
                    Assert.Equal(SolveStatus.Optimal, found.Status);
                    Assert.Equal(best.Value, found.Objective, 1e-3);
                    Assert.Equal(best.Value, found.Bound, 1e-3);
                    Assert.Equal(best.Value, tables.Plan($"{flags} --gap 0").Profit, 1e-3);
                    searched++;
                }
            });
        Assert.InRange(searched, 60, 150);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.002)]
    [InlineData(0.05)]
    public void Its_plan_and_bound_bracket_the_optimum_within_the_gap(double gap)
    {
        var best = Small.Plan("--serve-all --gap 0 --solver scip").Plan.Objective;

        var found = Search(ModelOf(Small, "--serve-all"), gap)!;

        Assert.Equal(SolveStatus.Optimal, found.Status);
        Assert.InRange(best, found.Objective - 1e-3, found.Bound + 1e-3);
        Assert.InRange(found.Bound - found.Objective, -1e-3, gap * -found.Objective + 1e-3);
    }

    [Fact]
    public void The_same_input_gives_the_same_plan()
    {
        var model = ModelOf(GeneratedTables.Lots(seed: 2, items: 8, periods: 15), "--serve-all");

        Assert.Equal(Search(model, gap: 0.002)!.Values, Search(model, gap: 0.002)!.Values);
    }

    [Fact]
    public void A_rule_that_it_does_not_know_makes_it_decline()
    {
        Func<PlanModel, Constraint>[] rules =
        [
            model => model.Stock[0][2] <= 50,
            model => model.Starts[0][2] >= 50,
            model => model.Sales[0].Sold[5] >= 1,
            model => model.SetUp[0][2] - model.SetUp[1][2] <= 0,
            model => model.Starts[0][2] <= model.NewVariable("other", 1),
        ];
        Assert.All(rules, rule =>
        {
            var model = ModelOf(Small, "");
            model.Require(rule(model));
            Assert.Null(LotReader.Read(model));
        });
    }

    [Fact]
    public void Whole_units_levels_and_scenarios_are_left_to_the_engine()
    {
        Assert.Null(LotReader.Read(ModelOf(Small, "--whole-units")));
        Assert.Null(LotReader.Read(ModelOf(Small.With("bom", "operation,item,quantity", "make-item-1,item-2,1"), "")));
        Assert.Null(
            LotReader.Read(
                ModelOf(
                    Small.With("demand_scenarios", "scenario,period,item,quantity", "a,1,item-1,5", "b,1,item-1,9"),
                    ""
                )
            )
        );
    }

    [Fact]
    public void Lots_that_would_far_outgrow_their_line_are_left_to_the_engine()
    {
        var tables = Tables
            .Bolts.With("operations", "operation,item,setup_cost", "make,bolt,1000")
            .WithLine(capacity: 30);

        Assert.Null(Search(ModelOf(tables, "--serve-all"), gap: 0));
        var planned = tables.Plan("--serve-all");
        Assert.Equal(PlanStatus.Optimal, planned.Plan.Status);
        Assert.Equal([30, 0, 30], planned.Starts());
    }

    [Fact]
    public void Lots_that_would_not_fit_are_capped_and_that_tightens_the_bound()
    {
        var shortPeriod = GeneratedTables
            .Lots(seed: 2, items: 8, periods: 12)
            .With("resources", "resource,capacity", "machine,1500")
            .With("calendar", "resource,period,capacity", "machine,6,150");
        var read = LotReader.Read(ModelOf(shortPeriod, "--serve-all"))!;
        var effort = new WorkCounter(new(0, Deadline.In(600), Cancellation));
        var uncapped = new LotMasterProblem(read, effort);
        Assert.True(uncapped.Begin() && uncapped.Solve(read.NothingChosen(), read.HopelessCost));

        var (capped, master) = RootRelaxation.Solve(read, effort)!.Value;

        var cheapest = read.Ceiling - shortPeriod.Plan("--serve-all").Plan.Objective;
        Assert.InRange(master.Bound(capped.NothingChosen()), uncapped.Cost + 1, cheapest + 1e-3);
    }

    [Fact]
    public void It_stops_when_it_is_cancelled()
    {
        using var source = new CancellationTokenSource();
        var limits = new SolveLimits(0, Deadline.In(600), source.Token) { Progress = (_, _) => source.Cancel() };

        Assert.Throws<OperationCanceledException>(() =>
            LotSearch.Solve(ModelOf(GeneratedTables.Endless, "--serve-all"), limits)
        );
    }

    private static PlanModel ModelOf(Tables tables, string flags) =>
        Formulation.Build(PlanningProblem.Of(tables.Read(), tables.Uncertainty(flags), Planning.Options(flags)));

    private static Solution? Search(PlanModel model, double gap) =>
        LotSearch.Solve(model, new(gap, Deadline.In(600), Cancellation));

    /// <summary>One level and one scenario, with all else that the search takes on drawn at random.</summary>
    private static Tables Plant(int seed)
    {
        var random = new Random(seed);
        var items = Enumerable.Range(0, random.Next(1, 5)).ToList();
        var times = Enumerable.Range(1, random.Next(1, 7)).ToList();
        var operations = items.SelectMany(item => Enumerable.Repeat(item, random.Next(1, 3))).Index().ToList();
        return Tables
            .None.With("settings", "name,value", "current_period,1", $"horizon,{times.Count}")
            .With(
                "items",
                ["item,price,shortage_cost", .. items.Select(item => $"i{item},{random.Next(20)},{random.Next(10)}")]
            )
            .With(
                "stock",
                [
                    "item,on_hand,holding_cost",
                    .. items.Select(item => $"i{item},{Maybe(0.5, random.Next(40))},{random.Next(4)}"),
                ]
            )
            .With(
                "operations",
                [
                    "operation,item,lead_time,unit_cost,setup_cost,max_quantity",
                    .. operations.Select(each =>
                        $"o{each.Index},i{each.Item},{Maybe(0.2, random.Next(3))},{random.Next(6)},"
                        + $"{Maybe(0.85, random.Next(80))},{Maybe(0.2, random.Next(20, 60))}"
                    ),
                ]
            )
            .With("resources", ["resource,capacity,overtime_capacity,overtime_cost", Resource("r0"), Resource("r1")])
            .With(
                "calendar",
                [
                    "resource,period,capacity",
                    .. times.Where(_ => Chance(0.15)).Select(time => $"r0,{time},{random.Next(3) * 10}"),
                ]
            )
            .With(
                "loads",
                [
                    "operation,resource,per_unit,setup_time",
                    .. from each in operations
                    from resource in Enumerable.Range(0, 2)
                    where Chance(0.7)
                    select $"o{each.Index},r{resource},{random.Next(1, 4) / 2.0},{Maybe(0.6, random.Next(12))}",
                ]
            )
            .With(
                "receipts",
                [
                    "period,item,quantity",
                    .. items.Where(_ => Chance(0.3)).Select(item => $"{Time()},i{item},{random.Next(40)}"),
                ]
            )
            .With(
                "forecasts",
                [
                    "period,item,quantity",
                    .. from item in items
                    from time in times
                    select $"{time},i{item},{(Chance(0.2) ? 0 : random.Next(1, 300) / 10.0)}",
                ]
            );

        bool Chance(double probability) => random.NextDouble() < probability;

        string Maybe(double probability, object value) => Chance(probability) ? $"{value}" : "";

        string Resource(string name) =>
            $"{name},{15 + items.Count * random.Next(8, 22)},{Maybe(0.5, 15)},{random.Next(4)}";

        int Time() => random.Next(1, times.Count + 1);
    }
}
