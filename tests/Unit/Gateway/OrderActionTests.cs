using Planwright.Contracts.Text;
using Planwright.Gateway.Results;
using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Gateway;

public class OrderActionTests
{
    /// <summary>Demand is 10, 20 and 30, and nothing new can arrive in time.</summary>
    private static readonly Tables Slow = Bolts.With(
        "operations",
        "operation,item,unit_cost,lead_time",
        "make,bolt,4,3"
    );

    [Theory]
    [InlineData(10, "A,3,bolt,50", "A expedite 3 2")]
    [InlineData(30, "A,1,bolt,30", "A defer 1 3")]
    [InlineData(60, "A,2,bolt,30", "A cancel 2 ")]
    [InlineData(10, "A,2,bolt,20|B,3,bolt,30", "")]
    [InlineData(0, "A,1,bolt,30|B,1,bolt,30|C,2,bolt,5", "B defer 1 3|C cancel 2 ")]
    [InlineData(30, "A,5,bolt,30|B,6,bolt,30", "A expedite 5 3")]
    [InlineData(0, "A,0,bolt,60", "")]
    public void An_order_is_moved_to_when_it_is_first_needed(int onHand, string receipts, string actions) =>
        Assert.Equal(actions, Actions(WithStock(Slow, onHand, receipts.Split('|'))));

    [Fact]
    public void An_action_has_its_value_and_its_reason()
    {
        var action = Assert.Single(OrderAction.AllOf(WithStock(Slow, 10, "A,3,bolt,50").Result()));

        Assert.Equal(200, action.Value, 6);
        Assert.Equal("Stock runs out in 2.", action.Reason);
    }

    [Fact]
    public void A_late_material_is_expedited_although_the_plan_waits_for_it()
    {
        var tables = Bolts
            .Plus("items", "wire,")
            .With("operations", "operation,item,unit_cost,lead_time", "make,bolt,4,0", "buy,wire,1,3")
            .With("bom", "operation,item,quantity", "make,wire,2")
            .With("stock", "item,on_hand,holding_cost", "bolt,0,1", "wire,20,0.1")
            .With("receipts", "order,period,item,quantity", "A,3,wire,100");

        Assert.Equal("A expedite 3 2", Actions(tables));
        Assert.Equal(
            "",
            Actions(tables.WithLine(30).With("calendar", "resource,period,capacity", "line,1,10", "line,2,0"))
        );
    }

    [Fact]
    public void Stock_that_expires_covers_no_later_need()
    {
        var tables = Slow.With("stock", "item,on_hand,expires", "bolt,60,1")
            .With("receipts", "order,period,item,quantity", "A,3,bolt,50");

        Assert.Equal("A expedite 3 2", Actions(tables));
        Assert.Equal(
            new Expiry(0, tables.Read().Settings.CurrentPeriod, 50, 200),
            Assert.Single(Expiry.AllOf(tables.Result()))
        );
    }

    [Fact]
    public void A_safety_stock_is_a_need()
    {
        var tables = Slow.With("stock", "item,on_hand,safety_stock", "bolt,30,5")
            .With("receipts", "order,period,item,quantity", "A,3,bolt,50");

        Assert.Equal("Stock falls below its buffer in 2.", Assert.Single(OrderAction.AllOf(tables.Result())).Reason);
    }

    [Fact]
    public void An_order_that_some_scenario_needs_is_kept()
    {
        var tables = WithStock(Slow, 50, "A,1,bolt,40")
            .Without("forecasts")
            .With("demand_scenarios", "scenario,period,item,quantity", "low,1,bolt,10", "high,1,bolt,70");

        Assert.Equal("", Actions(tables));
    }

    [Fact]
    public void A_work_order_is_moved_by_its_start()
    {
        var tables = Bolts
            .With("operations", "operation,item,unit_cost,lead_time", "make,bolt,4,1")
            .With("stock", "item,on_hand,holding_cost", "bolt,30,1")
            .With("firm", "order,period,operation,quantity", "W,1,make,30");

        Assert.Equal("W defer 1 2", Actions(tables));
        Assert.Equal("W defer 1 2", Actions(tables.WithLine(30)));
        Assert.Equal("", Actions(tables.WithLine(30).With("calendar", "resource,period,capacity", "line,2,20")));
    }

    private static Tables WithStock(Tables tables, int onHand, params string[] receipts) =>
        tables
            .With("stock", "item,on_hand,holding_cost", $"bolt,{onHand},1")
            .With("receipts", ["order,period,item,quantity", .. receipts]);

    private static string Actions(Tables tables) =>
        string.Join(
            '|',
            OrderAction
                .AllOf(tables.Result())
                .Select(each => $"{each.Order.Order} {each.Kind.Spelt()} {each.Order.Period} {each.To}")
        );
}
