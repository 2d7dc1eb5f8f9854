using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Evaluation.Explaining;
using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Solver;

/// <summary>Each rule of an ordinary plant on a case that is worked out by hand. Demand is 10, 20 and 30.</summary>
public class PlantRuleTests
{
    private const string Orders = "order,period,item,quantity,late_cost,priority";

    [Theory]
    [InlineData("min_lot", "25", new double[] { 30, 0, 30 })]
    [InlineData("lot_multiple", "25", new double[] { 25, 25, 25 })]
    [InlineData("yield", "0.5", new double[] { 20, 40, 60 })]
    [InlineData("valid_from", "2", new double[] { 0, 20, 30 })]
    [InlineData("valid_to", "2", new double[] { 10, 50, 0 })]
    public void A_rule_of_an_operation_shapes_its_starts(string column, string value, double[] starts)
    {
        var tables = Bolts
            .With("items", "item,price", "bolt,20")
            .With("operations", $"operation,item,unit_cost,{column}", $"make,bolt,4,{value}");

        Assert.Equal(starts, tables.Plan("--gap 0").Starts());
    }

    [Fact]
    public void A_firm_start_is_exempt_from_lots_and_dates()
    {
        var tables = Bolts
            .With("operations", "operation,item,unit_cost,min_lot,lot_multiple,valid_from", "make,bolt,4,20,10,2")
            .With("firm", "period,operation,quantity", "1,make,7");

        Assert.Equal([7, 20, 30], tables.Plan().Starts());
    }

    [Fact]
    public void The_rest_of_a_lot_is_no_loss_and_no_lot_is_made_only_to_be_left_over()
    {
        var tables = Bolts
            .With("stock", "item", "bolt")
            .With("operations", "operation,item,unit_cost,lot_multiple", "make,bolt,9,100");

        var planned = tables.Plan();

        Assert.Equal([100, 0, 0], planned.Starts());
        Assert.Equal(600 - 900, planned.Profit);
        Assert.Equal(600 - 900 + 40 * 9, planned.Plan.Objective, 6);
        Assert.Equal([0, 0, 0], tables.Plus("settings", "closing_value,none").Plan().Starts());
    }

    [Fact]
    public void A_by_product_is_sold_and_gives_closing_stock_no_gain()
    {
        var planned = Bolts
            .Plus("settings", "closing_value,cost")
            .Plus("items", "swarf,1")
            .Plus("stock", "swarf,0")
            .Plus("operations", "buy,swarf,9")
            .With("bom", "operation,item,quantity", "make,swarf,-0.5")
            .Plus("forecasts", "3,swarf,25")
            .Plan();

        Assert.Equal([10, 20, 30], planned.Starts());
        Assert.Equal([5, 15, 5], planned.Stock(1));
        Assert.Equal(360 + 25, planned.Plan.Objective, 6);
    }

    [Fact]
    public void A_group_shares_its_longest_setup()
    {
        var planned = Bolts
            .Plus("items", "nut,10")
            .Plus("stock", "nut,1")
            .Plus("operations", "tap,nut,4")
            .Plus("forecasts", "1,nut,5")
            .With("resources", "resource,capacity", "line,100")
            .With("loads", "operation,resource,setup_time,setup_group", "make,line,2,steel", "tap,line,7,steel")
            .Plan();

        Assert.Equal([22, 27, 37], Planned.Rounded(planned.Evaluation.Load[0].Load));
    }

    [Fact]
    public void Backorders_pay_for_waiting_and_are_lost_only_at_the_horizon()
    {
        var planned = Bolts
            .With("items", "item,price,shortage_cost,backorder_cost", "bolt,10,3,2")
            .With("stock", "item,on_hand,holding_cost", "bolt,-15,1")
            .WithLine(20)
            .Plan();

        var evaluation = planned.Evaluation;
        Assert.Equal([5, 5, 15], Planned.Rounded(evaluation.Service[0].Backlog));
        Assert.Equal(60 * 6 - 25 * 2 - 15 * 3, planned.Profit);
        Assert.Equal(50, evaluation.Accounts.BackorderCost, 6);
        Assert.Equal(60.0 / 75, evaluation.ServiceLevel, 6);
        Assert.Equal((20.0 + 15 + 15) / 75, evaluation.OnTimeServiceLevel.Value, 6);
    }

    [Theory]
    [InlineData(0, 2, new double[] { 10, 45, 30 })]
    [InlineData(1, 2, new double[] { 0, 45, 15 })]
    [InlineData(1, 0, new double[] { 55, 20, 30 })]
    public void An_order_consumes_the_forecast_unless_it_is_overdue(int window, int due, double[] starts)
    {
        var tables = Bolts
            .Plus("settings", $"consumption_window,{window}")
            .With("orders", Orders, $"A,{due},bolt,45,,", "B,9,bolt,1,,");

        Assert.Equal(starts, tables.Plan().Starts());
    }

    [Fact]
    public void Stock_goes_to_orders_before_the_forecast_and_to_the_lowest_priority_first()
    {
        var planned = Bolts.WithLine(20).With("orders", Orders, "patient,1,bolt,15,,2", "urgent,1,bolt,15,,1").Plan();

        var orders = Explained(planned).Orders;
        Assert.Equal([1, 0], orders.Select(order => order.CompleteIn));
        Assert.Equal([10, 0], Planned.Rounded(orders.Select(order => order.LateQuantity)));
        Assert.Contains("\"line\" is full", orders[0].Cause);
        Assert.Equal([0, 10, 10], planned.Lost());

        // Lateness costs no money.
        Assert.Equal(360, planned.Plan.Objective, 6);
        Assert.Equal(PlanStatus.Optimal, planned.Plan.Status);
    }

    [Fact]
    public void The_oldest_stock_is_sold_first_though_letting_it_expire_would_save_holding()
    {
        var planned = Bolts
            .With("stock", "item,on_hand,holding_cost,expires", "bolt,10,1,1", "bolt,100,1,2")
            .Plan("--gap 0");

        Assert.Equal([100, 0, 0], planned.Stock());
        Assert.Equal([0, 80, 0], Planned.Rounded(planned.Evaluation.Movements[0].Expired));
        Assert.Equal(600 - 120 - 100, planned.Profit);
        Assert.Equal(320, planned.Evaluation.Accounts.WriteOffs, 6);
        Assert.Equal(PlanStatus.Optimal, planned.Plan.Status);
        var expiry = Assert.Single(Explained(planned).Explanations, each => each.Topic == ExplanationTopics.Expiry);
        Assert.StartsWith("80 of \"bolt\", worth 320, is expected to expire in 2", expiry.Text);
    }

    [Fact]
    public void Stock_that_has_expired_already_is_written_off_and_reported()
    {
        var planned = Bolts.With("stock", "item,on_hand,expires", "bolt,50,0").Plan();

        Assert.Equal([10, 20, 30], planned.Starts());
        Assert.Contains(planned.Diagnostics.Warnings, warning => warning.Contains("expired already"));
    }

    [Fact]
    public void Shipped_goods_keep_their_age()
    {
        var planned = Bolts
            .With("items", "item,price,shelf_life", "bolt,10,2")
            .With("stock", "item,site", "bolt,works", "bolt,depot")
            .With(
                "operations",
                "operation,item,site,unit_cost,lead_time,from_site,valid_to",
                "make,bolt,works,4,0,,1",
                "ship,bolt,depot,0,1,works,",
                "back,bolt,works,0,1,depot,"
            )
            .With("forecasts", "period,item,site,quantity", "2,bolt,depot,20", "3,bolt,depot,30")
            .Plan();

        Assert.Equal([20, 0, 0], planned.Starts("ship"));
        Assert.Equal([0, 0, 30], planned.Lost());
    }

    [Fact]
    public void With_no_time_to_search_there_is_still_a_plan_in_whole_lots()
    {
        var tables = Bolts
            .Plus("items", "wire,")
            .Plus("stock", "wire,0.1")
            .With("operations", "operation,item,unit_cost,min_lot,lot_multiple", "make,bolt,2,25,5", "buy,wire,1,,40")
            .With("bom", "operation,item,quantity", "make,wire,2");

        var planned = tables.Plan("--time-limit 0.000001");

        Assert.Equal([25, 25, 25], planned.Starts());
        Assert.Equal([80, 40, 40], planned.Starts("buy"));
        Assert.True(planned.Plan.Bound >= tables.Plan("--gap 0").Plan.Objective);
    }

    [Theory]
    [InlineData("items", "item,price,backorder_cost|bolt,10,1", "--expected-shortage", "backorder_cost")]
    [InlineData("items", "item,price,shelf_life|bolt,10,2", "--expected-shortage", "shelf_life")]
    [InlineData("orders", "order,period,item,quantity|A,2,bolt,5", "--expected-shortage", "customer orders")]
    [InlineData("operations", "operation,item,lot_multiple|make,bolt,2.5", "--whole-units", "lot_multiple")]
    public void A_combination_that_cannot_work_is_refused_by_name(string table, string rows, string flag, string rule)
    {
        var tables = Bolts
            .With("forecasts", "period,item,quantity,std_dev", "1,bolt,10,2", "2,bolt,20,2", "3,bolt,30,2")
            .With(table, rows.Split('|'));

        var refusal = Assert.Throws<PlanwrightException>(() => tables.Plan($"--method deterministic {flag}"));

        Assert.Equal(FailureKind.BadInput, refusal.Failure.Kind);
        Assert.Contains(flag, refusal.Message);
        Assert.Contains(rule, refusal.Message);
    }

    private static PlanEvaluation Explained(Planned planned) =>
        new Explainer(
            planned.Dataset,
            planned.Uncertainty.Tree,
            planned.Plan,
            planned.Evaluation,
            Planning.Options()
        ).Explained();
}
