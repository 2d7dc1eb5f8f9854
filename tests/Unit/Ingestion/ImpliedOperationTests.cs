using static Planwright.Tests.Unit.Ingestion.ReadBack;

namespace Planwright.Tests.Unit.Ingestion;

/// <summary>Master data that is laid out by item, as ERP systems keep it.</summary>
public class ImpliedOperationTests
{
    private static readonly Tables Bare = Monthly.Without("operations");

    [Fact]
    public void Suppliers_give_the_purchases_and_a_bill_and_routing_the_making()
    {
        var tables = Bare.Set("Suppliers", "SKU,Vendor,Price,MOQ|rod,Acme,1,10|rod,Best,2,")
            .Set("BOM", "Parent,Component,Qty per|bolt,rod,2")
            .Set("Routing", "SKU,Operation,Line,Units per hour|bolt,10,line,4|bolt,20,line,2");

        var dataset = tables.Read();

        Assert.Equal(
            ["buy rod from Acme", "buy rod from Best", "make bolt"],
            dataset.Network.Operations.Select(each => each.Name)
        );
        Assert.Equal([1, 2, 0], dataset.Network.Operations.Select(each => each.UnitCost));
        Assert.Equal("rod 2", dataset.InputsOf("make bolt"));
        Assert.Equal(0.75, Assert.Single(dataset.Operation("make bolt").Loads).PerUnit);
        Assert.Empty(tables.Warnings());
        dataset.AssertExportReadsBack();
    }

    [Theory]
    [InlineData("parent,component,qty|bolt,rod,4")]
    [InlineData("Product,Ingredient,Qty|bolt,rod,4")]
    [InlineData("Component,Item,Qty|rod,bolt,1|rod,,3")]
    public void A_bill_by_parent_goes_to_the_operation_that_makes_it_and_not_to_one_that_buys_it(string rows)
    {
        var dataset = Monthly.Plus("operations", "buy bolts,bolt,9").Set("bom", rows).Read();

        Assert.Equal(("rod 4", ""), (dataset.InputsOf("make"), dataset.InputsOf("buy bolts")));
    }

    [Fact]
    public void A_routing_may_give_the_lots_and_the_yield()
    {
        var make = Monthly.Set("routing", "item,line,Batch size,Yield|bolt,line,20,80%").Read().Operation("make");

        Assert.Equal((20, 0.8), (make.LotMultiple, make.Yield));
    }

    [Fact]
    public void A_second_price_is_a_second_operation() =>
        Assert.Equal(
            ["buy bolt from Acme", "buy bolt from Acme (2)"],
            Bare.Set("suppliers", "item,supplier,valid_from,valid_to|bolt,Acme,,2026-02|bolt,Acme,2026-03,")
                .Read()
                .Network.Operations.Select(each => each.Name)
        );

    [Fact]
    public void The_item_master_fills_what_the_other_tables_leave_blank()
    {
        var dataset = Monthly
            .Set("items", "item,price,lead_time,safety_stock,On hand,MOQ|bolt,10,2,20,60,5|rod,0,3,1,,")
            .Set("operations", "operation,item,lead_time|make,bolt,|buy,rod,1")
            .Read();

        Assert.Equal([2, 1], dataset.Network.Operations.Select(each => each.LeadTime));
        Assert.Equal(
            (20, 60, 5),
            (dataset.Network.Points[0].SafetyStock, dataset.Network.Points[0].OnHand, dataset.Operation("make").MinLot)
        );
    }

    [Fact]
    public void An_item_master_and_a_bill_are_enough_and_a_made_items_cost_is_not_counted_twice()
    {
        var tables = Bare.Without("stock")
            .Set("items", "item,price,Standard cost,Stock|bolt,10,5,3|rod,0,2,8")
            .Set("bom", "parent,component|bolt,rod");

        var dataset = tables.Read();

        Assert.Equal((0, 2), (dataset.Operation("make bolt").UnitCost, dataset.Operation("buy rod").UnitCost));
        Assert.Equal([3, 8], dataset.Network.Points.Select(point => point.OnHand));
        Assert.Contains("includes its inputs", tables.Warnings());
    }

    [Fact]
    public void The_stand_in_supply_takes_what_the_item_master_has_and_survives_the_new_tables()
    {
        var dataset = Bare.Without("stock")
            .Without("resources")
            .Set("items", "item,lead_time,on_hand,cost|bolt,1,40,3")
            .Set("orders", "period,item,quantity|2026-02,bolt,5")
            .Set("overrides", "period,item,quantity|2026-02,bolt,5")
            .Set("unit_conversions", "item,unit,factor|bolt,box,5")
            .Read();

        var make = dataset.Operation("make bolt");
        Assert.Equal(
            (1, 3, 40, 6),
            (make.LeadTime, make.UnitCost, dataset.Network.Points[0].OnHand, dataset.Network.Items[0].Price)
        );
    }

    [Fact]
    public void Stock_on_the_master_is_not_given_to_each_of_several_sites()
    {
        var tables = Monthly
            .Set("items", "item,price,on_hand|bolt,10,60")
            .Set("stock", "item,site|bolt,north|bolt,south")
            .Set("operations", "operation,item,site|make,bolt,north");

        Assert.All(tables.Read().Network.Points, point => Assert.Equal(0, point.OnHand));
        Assert.Contains("several sites", tables.Warnings());
    }

    [Fact]
    public void A_list_of_suppliers_addresses_is_left_out_as_before() =>
        Assert.Contains(
            "\"Suppliers\" is not one of the tables",
            Monthly.Set("Suppliers", "Supplier,Town,Lead time|Acme,Leeds,2").Warnings()
        );
}
