using Planwright.Contracts;
using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.SafetyStock;

public class TargetRuleTests
{
    private const double Z95 = 1.6448536269514722;
    private const string Placed = "--safety-stock guaranteed-service";

    private static readonly Tables Uncertain = Bolts.With(
        "forecasts",
        "period,item,quantity,std_dev",
        "1,bolt,10,1",
        "2,bolt,20,5",
        "3,bolt,30,7"
    );

    private static readonly Tables Assembled = Uncertain
        .Plus("items", "wire,")
        .Plus("stock", "wire,0.1")
        .With("operations", "operation,item,lead_time,to_order", "make,bolt,0,yes", "buy,wire,4,")
        .With("bom", "operation,item,quantity", "make,wire,3");

    [Fact]
    public void Sigma_follows_each_periods_spread_and_the_plan_holds_it()
    {
        Assert.Equal([2, 10, 14], Uncertain.Plan("--method deterministic --safety-stock sigma --z 2").Stock());
        Assert.Equal(Z95, Uncertain.Targets("--safety-stock sigma").Levels[0].Level[0], 9);
    }

    [Fact]
    public void Quantile_pools_all_past_demand() =>
        Assert.Equal(
            [17.5, 17.5, 17.5],
            Bolts
                .With(
                    "demand_history",
                    "period,item,quantity",
                    "-3,bolt,40",
                    "-2,bolt,10",
                    "-1,bolt,30",
                    "0,bolt,20",
                    "1,bolt,999"
                )
                .Targets("--safety-stock quantile --quantile 0.25")
                .Levels[0]
                .Level
        );

    [Fact]
    public void A_to_order_item_passes_its_target_down_its_bill()
    {
        var target = Assert.Single(Assembled.Targets("--safety-stock sigma --z 1").Levels);

        Assert.Equal([1], target.Points);
        Assert.Equal([3, 15, 21], target.Level);
    }

    [Fact]
    public void A_target_for_demand_with_no_site_holds_for_the_sum_of_its_points()
    {
        var planned = Uncertain
            .With("stock", "item,site,holding_cost", "bolt,dear,2", "bolt,cheap,1")
            .With("operations", "operation,item,site", "here,bolt,dear", "there,bolt,cheap")
            .Plan("--method deterministic --safety-stock sigma --z 1");

        Assert.Equal(
            [
                [0, 0, 0],
                [1, 5, 7],
            ],
            [planned.Stock(0), planned.Stock(1)]
        );
    }

    [Fact]
    public void The_critical_ratio_gives_Biazzis_602() =>
        Assert.All(
            PaperExamples
                .Biazzi(602)
                .Targets("--safety-stock critical-ratio")
                .Levels.SelectMany(target => target.Level),
            level => Assert.Equal(602, level, 0.05)
        );

    [Fact]
    public void A_components_spread_is_its_bill_quantity_times_the_root_mean_square()
    {
        var wire = Assembled.Targets(Placed).Placement.Points[1];

        Assert.Equal((0, 4), (wire.ServiceTime, wire.NetReplenishmentTime));
        Assert.Equal(3 * Z95 * 5 * Math.Sqrt(4), wire.SafetyStock, 9);
    }

    [Fact]
    public void Paths_to_one_market_add_up_and_markets_add_in_squares()
    {
        var placement = None.With("settings", "name,value", "current_period,1", "horizon,1")
            .With("stock", "item,holding_cost", "ore,1", "rod,9", "bolt,9", "nut,9")
            .With("operations", "operation,item,lead_time", "mine,ore,1", "roll,rod,0", "make,bolt,0", "press,nut,0")
            .With("bom", "operation,item,quantity", "roll,ore,2", "make,rod,1", "make,ore,1", "press,ore,1")
            .With("forecasts", "period,item,quantity,std_dev", "1,bolt,10,1", "1,nut,10,4")
            .Targets(Placed)
            .Placement;

        Assert.Equal(5 * Z95, placement.Cost, 9);
    }

    [Fact]
    public void A_promise_to_customers_frees_a_point_from_stock() =>
        Assert.Equal(
            0,
            Assembled
                .With("stock", "item,holding_cost,max_service_time", "bolt,1,4", "wire,0.1,")
                .Targets(Placed)
                .Placement.Cost
        );

    [Fact]
    public void Sources_first_share_the_stock_as_they_share_capacity() =>
        Assert.Equal(
            [859, 1002],
            PaperExamples.TwoPlants().Targets(Placed).Placement.Points.Select(point => Math.Round(point.SafetyStock))
        );

    [Fact]
    public void A_spread_is_learned_from_forecast_errors_bias_included()
    {
        var placement = Bolts
            .With("settings", "name,value", "current_period,3", "horizon,1")
            .With("operations", "operation,item,lead_time", "make,bolt,1")
            .With("demand_history", "period,item,quantity", "1,bolt,11", "2,bolt,27")
            .Targets(Placed)
            .Placement;

        Assert.Equal(Z95 * Math.Sqrt((1 + 49) / 2.0), placement.Points[0].SafetyStock, 9);
    }

    [Theory]
    [InlineData("--safety-stock sigma", "Give std_dev")]
    [InlineData("--safety-stock critical-ratio", "Give std_dev")]
    [InlineData("--expected-shortage", "Give std_dev")]
    [InlineData(Placed, "neither given nor learnable for \"bolt\"")]
    [InlineData("--safety-stock quantile", "needs demand_history")]
    public void A_rule_that_lacks_its_data_says_what_to_supply(string flags, string says) =>
        Assert.Contains(says, Assert.Throws<PlanwrightException>(() => Bolts.Plan(flags)).Message);

    [Fact]
    public void A_spread_of_0_is_valid() =>
        Assert.Equal(
            0,
            Assembled.With("forecasts", "period,item,quantity,std_dev", "1,bolt,10,0").Targets(Placed).Placement.Cost
        );
}
