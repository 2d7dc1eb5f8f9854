using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Solver;

/// <summary>A test for each named part of the model, with an answer worked out on paper.</summary>
public class ModelPartTests
{
    private static readonly Tables TwoScenarios = Bolts
        .With("settings", "name,value", "current_period,1", "horizon,1")
        .With("demand_scenarios", "scenario,period,item,quantity", "low,1,bolt,10", "high,1,bolt,30");

    [Fact]
    public void With_no_limits_demand_is_made_just_in_time()
    {
        var planned = Bolts.Plan();

        Assert.Equal([10, 20, 30], planned.Starts());
        Assert.Equal(360, planned.Profit);
    }

    [Fact]
    public void Stock_balance_rounds_a_lead_time_up_and_counts_stock_and_receipts()
    {
        var planned = Bolts
            .With("operations", "operation,item,unit_cost,lead_time", "make,bolt,4,1.2")
            .With("stock", "item,holding_cost,on_hand", "bolt,1,14")
            .With("receipts", "period,item,quantity", "2,bolt,5", "2,bolt,1")
            .Plan();

        Assert.Equal([30, 0, 0], planned.Starts());
        Assert.Equal([4, 0, 0], planned.Stock());
        Assert.Equal([0, 10, 0], planned.Lost());
    }

    [Fact]
    public void A_bill_consumes_in_the_period_of_the_start()
    {
        var planned = Bolts
            .Plus("items", "wire,")
            .Plus("stock", "wire,0.1")
            .With("operations", "operation,item,unit_cost,lead_time", "make,bolt,4,1", "buy,wire,1,0")
            .With("bom", "operation,item,quantity", "make,wire,2")
            .Plan();

        Assert.Equal([40, 60, 0], planned.Starts("buy"));
        Assert.Equal(50 * (10 - 4 - 2), planned.Profit);
    }

    [Fact]
    public void Demand_at_a_site_is_served_from_there_and_demand_with_no_site_from_anywhere()
    {
        var planned = Bolts
            .With("stock", "item,site,holding_cost", "bolt,plant,1", "bolt,depot,1")
            .With("operations", "operation,item,site,unit_cost", "make,bolt,plant,4", "ship,bolt,depot,1")
            .With("bom", "operation,item,site", "ship,bolt,plant")
            .With("forecasts", "period,item,site,quantity", "1,bolt,depot,10", "2,bolt,,20")
            .Plan();

        Assert.Equal([10, 20, 0], planned.Starts());
        Assert.Equal([10, 0, 0], planned.Starts("ship"));
    }

    [Fact]
    public void Capacity_follows_the_calendar_and_overtime_is_used_where_it_beats_holding()
    {
        var planned = Bolts
            .WithLine(capacity: 25, overtime: 10, overtimeCost: 1.5)
            .With("calendar", "resource,period,capacity", "line,2,22")
            .Plan();

        Assert.Equal([10, 22, 28], planned.Starts());
        Assert.Equal([0, 0, 3], Planned.Rounded(planned.Evaluation.Load[0].Overtime));
        Assert.Equal([0, 0.5, 1.5], Planned.Rounded(planned.Plan.ShadowPrices[0]));
    }

    [Fact]
    public void Setups_join_lots_and_take_capacity()
    {
        var withSetups = Bolts.With("operations", "operation,item,unit_cost,setup_cost", "make,bolt,4,100");

        Assert.Equal([60, 0, 0], withSetups.Plan().Starts());
        Assert.Equal(
            [30, 0, 30],
            withSetups
                .WithLine(40)
                .With("loads", "operation,resource,setup_time", "make,line,10")
                .Plan("--serve-all")
                .Starts()
        );
    }

    [Fact]
    public void Quantity_bounds_hold_in_every_period() =>
        Assert.Equal(
            [15, 20, 25],
            Bolts
                .With("operations", "operation,item,unit_cost,min_quantity,max_quantity", "make,bolt,4,15,25")
                .Plan()
                .Starts()
        );

    [Fact]
    public void Firm_starts_stand() =>
        Assert.Equal([25, 5, 30], Bolts.With("firm", "period,operation,quantity", "2,make,5").Plan().Starts());

    [Fact]
    public void A_stock_ceiling_limits_what_is_built_ahead() =>
        Assert.Equal(
            [0, 0, 6],
            Bolts.WithLine(20).With("stock", "item,holding_cost,max_stock", "bolt,1,4").Plan().Lost()
        );

    [Theory]
    [InlineData("2", 6, 0)]
    [InlineData("", 0, 6)]
    public void What_does_not_fit_inside_is_stored_outside_if_it_may_be(
        string overflowCost,
        double outside,
        double lost
    )
    {
        var planned = Bolts
            .WithLine(20)
            .With("sites", "site,storage_capacity", "plant,4")
            .With("stock", "item,holding_cost,overflow_cost", $"bolt,1,{overflowCost}")
            .Plan();

        Assert.Equal([outside, outside, 0], Planned.Rounded(planned.Evaluation.Stock[0].Outside));
        Assert.Equal([0, 0, lost], planned.Lost());
    }

    [Fact]
    public void A_missed_target_lowers_the_objective_but_not_the_profit()
    {
        var planned = Bolts.With("stock", "item,holding_cost,safety_stock,below_target_cost", "bolt,1,5,2").Plan();

        Assert.Equal([5, 5, 0], planned.Stock());
        Assert.Equal([350, 340], Planned.Rounded([planned.Profit, planned.Plan.Objective]));
    }

    [Theory]
    [InlineData(0.6, 30)]
    [InlineData(0.4, 10)]
    public void A_stochastic_start_is_the_newsvendors(double chanceOfHigh, double start) =>
        Assert.Equal(
            [start],
            TwoScenarios
                .With("scenarios", "scenario,probability", $"low,{1 - chanceOfHigh}", $"high,{chanceOfHigh}")
                .Plan()
                .Starts()
        );

    [Fact]
    public void A_to_order_operation_follows_each_scenario()
    {
        var production = TwoScenarios
            .With("operations", "operation,item,unit_cost,to_order", "make,bolt,4,yes")
            .Plan()
            .Evaluation.Production[0];

        Assert.Equal([10, 20, 30], Planned.Rounded([production.Low[0], production.Expected[0], production.High[0]]));
    }

    [Fact]
    public void Serve_all_and_a_shortage_factor_each_make_an_unprofitable_sale()
    {
        var unprofitable = Bolts.With("items", "item,price", "bolt,3");

        Assert.Equal([0, 0, 0], unprofitable.Plan().Starts());
        Assert.Equal([10, 20, 30], unprofitable.Plan("--serve-all").Starts());
        Assert.Equal([10, 20, 30], unprofitable.Plan("--shortage-factor 2").Starts());
    }

    [Fact]
    public void Whole_units_are_started_against_fractional_demand() =>
        Assert.Equal(
            [11, 0, 0],
            Bolts.With("forecasts", "period,item,quantity", "1,bolt,10.9").Plan("--whole-units").Starts()
        );
}
