using MathNet.Numerics.Distributions;
using Planwright.Common.Statistics;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Evaluation.Explaining;
using Planwright.Tests.Unit.Ingestion;

namespace Planwright.Tests.Unit.Solver;

/// <summary>The adaptive plan, against the formulas of inventory theory.</summary>
public class AdaptivePlanTests
{
    private const string Adaptive = "--method adaptive";

    /// <summary>A bolt sells for 10, costs 4 and 1 to hold. Demand is 100 ± 20 in each of eight periods.</summary>
    private static readonly Tables Bolts = Tables
        .Bolts.With("settings", "name,value", "current_period,1", "horizon,8")
        .With("forecasts", Forecasts("bolt"));

    [Fact]
    public void With_no_lead_time_it_is_the_newsvendors_plan()
    {
        var z = Normal.InvCDF(0, 1, 6.0 / 7);

        var plan = Bolts.Plan(Adaptive);

        Assert.Equal(100 + 20 * z, plan.Starts()[0], tolerance: 2);
        Assert.Equal(20 * NormalLoss.At((plan.Starts()[0] - 100) / 20), plan.Lost()[0], tolerance: 0.05);
        Assert.Equal(100 - plan.Lost()[0], plan.Starts()[1], tolerance: 0.01);
        Assert.Equal(plan.Stock()[0], plan.Stock()[^1], tolerance: 0.01);
        Assert.Equal(plan.Stock(), Planned.Rounded(Assert.Single(plan.Plan.Buffers).Level));
    }

    [Theory]
    [InlineData(3, 0)]
    [InlineData(1, 0.3)]
    public void With_backlog_it_keeps_the_base_stock_of_the_lead_time(int leadTime, double spread)
    {
        var stdDev = Math.Sqrt((leadTime + 1) * 400 + Math.Pow(100 * spread, 2));

        var plan = Bolts
            .With("items", "item,price,backorder_cost", "bolt,10,9")
            .With(
                "operations",
                "operation,item,unit_cost,lead_time,lead_time_std_dev",
                $"make,bolt,4,{leadTime},{spread}"
            )
            .Plan(Adaptive);

        var cushion = plan.Stock()[4] - plan.Evaluation.Service[0].Backlog[4];
        Assert.Equal(Normal.InvCDF(0, 1, 0.9), cushion / stdDev, tolerance: 0.12);
    }

    [Fact]
    public void A_spread_of_the_lead_time_has_its_unit_and_survives_an_export()
    {
        var weekly = Bolts
            .With("settings", "name,value", "current_period,2026-W01", "horizon,2")
            .With("forecasts", "period,item,quantity", "2026-W01,bolt,1")
            .With(
                "operations",
                "operation,item,lead_time,lead_time_std_dev",
                "make,bolt,14 days,3.5",
                "rush,bolt,1,2 days"
            );

        var dataset = weekly.Read();

        Assert.Equal(
            [0.5, Math.Round(2 / 7.0, 6)],
            Planned.Rounded(dataset.Network.Operations.Select(each => each.LeadTimeStdDev))
        );
        dataset.AssertExportReadsBack();
    }

    [Fact]
    public void A_freeze_needs_the_buffer_of_a_lead_time_as_long()
    {
        var previous = PreviousPlan.None with
        {
            Starts =
            [
                .. Enumerable
                    .Range(0, 2)
                    .Select(period => new PreviousStart(Bolts.Read().Settings.CurrentPeriod + period, "make", 110)),
            ],
        };

        var frozen = Bolts.Plan($"{Adaptive} --freeze-production 2", previous);
        var delayed = Bolts.With("operations", "operation,item,unit_cost,lead_time", "make,bolt,4,2").Plan(Adaptive);

        Assert.Equal(delayed.Stock()[5], frozen.Stock()[5], tolerance: 0.5);
        Assert.True(frozen.Stock()[5] > 1.2 * Bolts.Plan(Adaptive).Stock()[5]);
    }

    [Fact]
    public void What_keeps_for_one_period_risks_its_whole_cost()
    {
        var plan = Bolts.With("items", "item,price,shelf_life", "bolt,10,1").Plan(Adaptive);

        Assert.All(plan.Starts(), start => Assert.Equal(100 + 20 * Normal.InvCDF(0, 1, 0.6), start, tolerance: 2));
    }

    [Fact]
    public void A_short_life_makes_a_wide_buffer_smaller()
    {
        var erratic = Bolts
            .With("forecasts", Forecasts("bolt", stdDev: 70))
            .With("stock", "item,holding_cost", "bolt,0.1");

        var perishable = erratic.With("items", "item,price,shelf_life", "bolt,10,3").Plan(Adaptive);

        Assert.True(perishable.Starts()[0] < erratic.Plan(Adaptive).Starts()[0] - 20);
    }

    [Fact]
    public void Demand_that_is_all_ordered_needs_no_buffer()
    {
        var plan = Bolts.With("orders", "period,item,quantity", "1,bolt,100").Plan(Adaptive);

        Assert.Equal(100, plan.Starts()[0]);
        Assert.Equal(0, plan.Evaluation.Orders[0].LateQuantity);
    }

    [Fact]
    public void A_safety_stock_is_built_and_takes_no_sale_away()
    {
        var tables = Bolts.With("stock", "item,holding_cost,safety_stock", "bolt,1,80");

        Assert.All(tables.Plan(Adaptive).Stock(), stock => Assert.Equal(80, stock));
        Assert.Equal(Bolts.WithLine(70).Plan(Adaptive).Lost()[0], tables.WithLine(70).Plan(Adaptive).Lost()[0], 2);
    }

    [Fact]
    public void Scarce_capacity_goes_to_the_buffer_that_earns_more()
    {
        var plan = Bolts
            .With("items", "item,price", "bolt,10", "nut,40")
            .Plus("stock", "nut,1")
            .Plus("operations", "press,nut,4")
            .With("forecasts", [.. Forecasts("bolt"), .. Forecasts("nut").Skip(1)])
            .WithLine(190)
            .Plus("loads", "press,line")
            .Plan(Adaptive);

        Assert.Equal(190, plan.Starts()[0] + plan.Starts("press")[0], 6);
        Assert.True(plan.Starts("press")[0] > 110);
    }

    [Fact]
    public void An_item_that_is_made_to_order_has_its_buffer_in_its_component()
    {
        var plan = TwoLevels("make,bolt,0,0,yes", "buy,wire,2,0,no").Plan(Adaptive);

        var buffer = Assert.Single(plan.Plan.Buffers);
        Assert.Equal(BufferReason.Component, buffer.Reason);
        Assert.Equal(2 * (100 + 20 * Normal.InvCDF(0, 1, 6 / 6.4)), plan.Starts("buy")[0], tolerance: 4);
        Assert.All(plan.Stock(), stock => Assert.Equal(0, stock));
    }

    [Fact]
    public void Only_a_material_that_takes_time_has_a_buffer()
    {
        var atOnce = TwoLevels("make,bolt,0,0,no", "buy,wire,2,0,no").Plan(Adaptive);
        var delayed = TwoLevels("make,bolt,0,0,no", "buy,wire,2,2,no").Plan(Adaptive);

        Assert.Equal(0, atOnce.Stock(1)[5]);
        var buffer = delayed.Plan.Buffers.Single(each => each.Reason == BufferReason.Material);
        Assert.Equal(2 * 20 * Math.Sqrt(2), buffer.StdDev[5], 6);
        Assert.InRange(buffer.Level[5] / buffer.StdDev[5], 0.3, 1.5);
        Assert.Equal(buffer.Level[5], delayed.Stock(1)[5], 4);
    }

    [Fact]
    public void A_stated_service_level_is_met_and_its_cost_is_given()
    {
        var stated = Bolts.With("stock", "item,holding_cost,service_level", "bolt,1,0.998").Plan(Adaptive);
        var free = Bolts.Plan(Adaptive);

        Assert.Equal(0.998, stated.Evaluation.ServiceLevel, 6);
        Assert.Equal(free.Plan.Objective - stated.Plan.Objective, stated.Plan.ServiceLevelCost.Value, tolerance: 4);
        Assert.Equal(BufferReason.ServiceLevel, Assert.Single(stated.Plan.Buffers).Reason);
        Assert.Null(free.Plan.ServiceLevelCost);
        Assert.Empty(Warnings(stated));
    }

    [Theory]
    [InlineData(90, 0, "resource \"line\"")]
    [InlineData(900, 2, "lead times")]
    public void A_service_level_out_of_reach_gives_the_best_plan_and_the_cause(int capacity, int leadTime, string cause)
    {
        var plan = Bolts
            .With("stock", "item,holding_cost,service_level", "bolt,1,0.95")
            .With("operations", "operation,item,unit_cost,lead_time", $"make,bolt,4,{leadTime}")
            .WithLine(capacity)
            .Plan(Adaptive);

        Assert.Contains(cause, Assert.Single(Warnings(plan)));
        Assert.True(plan.Starts()[0] >= 90);
    }

    [Fact]
    public void Less_is_ordered_when_what_is_left_could_not_be_sold_later()
    {
        var ending = Bolts.With(
            "forecasts",
            [
                "period,item,quantity,std_dev",
                "1,bolt,100,20",
                .. Enumerable.Range(2, 7).Select(period => $"{period},bolt,2,0.4"),
            ]
        );

        Assert.True(ending.Plan(Adaptive).Starts()[0] < Bolts.Plan(Adaptive).Starts()[0] - 10);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("--safety-stock sigma", true)]
    [InlineData("--method stochastic", false)]
    [InlineData("--scenarios 8", false)]
    [InlineData("--distribution normal", false)]
    [InlineData("--serve-all", false)]
    [InlineData("--risk cvar", false)]
    public void It_is_the_default_unless_an_option_speaks_of_scenarios(string flags, bool isAdaptive) =>
        Assert.Equal(isAdaptive, Bolts.Uncertainty(flags).IsAdaptive);

    [Fact]
    public void The_users_scenarios_keep_the_two_stage_plan_unless_it_is_asked_for()
    {
        var given = Bolts.With("demand_scenarios", "scenario,period,item,quantity", "a,1,bolt,80", "b,1,bolt,120");

        Assert.False(given.Uncertainty().IsAdaptive);
        Assert.Contains(given.Plan(Adaptive).Diagnostics.Notes, note => note.Contains("does not follow"));
    }

    [Fact]
    public void What_needs_scenarios_is_refused_by_name()
    {
        var error = Assert.Throws<PlanwrightException>(() => Planning.Options($"{Adaptive} --families 2"));

        Assert.Contains("--families", Assert.Single(error.Failure.Details));
    }

    private static string[] Forecasts(string item, double stdDev = 20) =>
        ["period,item,quantity,std_dev", .. Enumerable.Range(1, 8).Select(period => $"{period},{item},100,{stdDev}")];

    /// <summary>A bolt takes two units of wire.</summary>
    private static Tables TwoLevels(params string[] operations) =>
        Bolts
            .Plus("items", "wire,0")
            .With(
                "stock",
                "item,holding_cost,on_hand",
                "bolt,1,0",
                $"wire,0.2,{(operations[1].Contains(",2,2,") ? 450 : 0)}"
            )
            .With("operations", ["operation,item,unit_cost,lead_time,to_order", .. operations])
            .With("bom", "operation,item,quantity", "make,wire,2");

    private static List<string> Warnings(Planned plan)
    {
        var said = new Diagnostics();
        new Explainer(
            plan.Dataset,
            plan.Uncertainty.Tree,
            plan.Plan,
            plan.Evaluation,
            Planning.Options(Adaptive)
        ).Explained(said);
        return said.Warnings;
    }
}
