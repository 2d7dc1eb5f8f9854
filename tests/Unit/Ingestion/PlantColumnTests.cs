using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Ingestion;
using static Planwright.Tests.Unit.Ingestion.ReadBack;

namespace Planwright.Tests.Unit.Ingestion;

/// <summary>The columns for lots, yield, shelf life, shipments and bills.</summary>
public class PlantColumnTests
{
    [Theory]
    [InlineData("min_lot,lot_multiple,yield,supplier", "100,25,0.9,Acme")]
    [InlineData("MOQ,Pack size,Yield %,Vendor", "100,25,90,Acme")]
    [InlineData("MinOrderQty,ORDER_MULTIPLE,Yield (%),Supplier name", "100,25,90%,Acme")]
    [InlineData("Min batch,Case pack,Scrap %,supplier", "100,25,10,Acme")]
    public void Lots_and_yield_are_read_under_their_usual_names(string headings, string cells)
    {
        var tables = Monthly.Set("operations", $"operation,item,{headings}|make,bolt,{cells}");

        var make = tables.Read().Operation("make");

        Assert.Equal((100, 25, 0.9, "Acme"), (make.MinLot, make.LotMultiple, make.Yield, make.Supplier));
        Assert.Empty(tables.Warnings());
    }

    [Theory]
    [InlineData("operation,item,quantity|make,rod,0.5|make,rod,1.5", "rod 2")]
    [InlineData("operation,item,quantity,scrap,base_quantity|make,rod,20,25%,10", "rod 2.5")]
    [InlineData("operation,item,Qty per,Scrap %|make,rod,2,8", "rod 2.16")]
    [InlineData("operation,base qty,item,qty|make,10,rod,20|,,rod,5", "rod 2.5")]
    [InlineData("operation,item|,rod|make,rod", "rod 1")]
    [InlineData("operation,item,valid_from,valid_to|make,rod,1753-01-01,9999-12-31", "rod 1")]
    [InlineData(
        "operation,item,qty,valid_from,valid_to|make,rod,1,,2026-02-14|make,rod,2,2026-02-15,",
        "rod 1 [..2026-01], rod 2 [2026-02..]"
    )]
    [InlineData("operation,item,type|make,rod,Component|make,rod,Alternative", "rod 1")]
    public void A_bill_gives_the_input_for_one_unit(string rows, string inputs) =>
        Assert.Equal(inputs, Monthly.Set("bom", rows).Read().InputsOf("make"));

    [Theory]
    [InlineData("0.5,By-product")]
    [InlineData("-0.5,")]
    [InlineData("-0.5,co-product")]
    public void A_by_product_is_an_output_and_needs_no_other_source(string cells)
    {
        var make = Monthly
            .Set("operations", "operation,item|make,bolt")
            .Set("bom", $"operation,item,quantity,type|make,rod,{cells}")
            .Plus("forecasts", "rod,1,1,1,1")
            .Read()
            .Operation("make");

        Assert.Empty(make.Inputs);
        Assert.Equal(new OutputLine(1, 0.5), Assert.Single(make.ByProducts));
    }

    [Fact]
    public void Shipping_both_ways_is_no_cycle()
    {
        var dataset = Monthly
            .Set("stock", "item,site,on_hand|bolt,north,50|bolt,south,0")
            .Set("operations", "operation,item,from_site,site|down,bolt,north,south|up,bolt,south,north")
            .Read();

        Assert.Equal(("bolt at north 1", "bolt at south 1"), (dataset.InputsOf("down"), dataset.InputsOf("up")));
        dataset.AssertExportReadsBack();
    }

    [Fact]
    public void Lots_of_stock_add_up_without_what_is_blocked()
    {
        var dataset = Monthly
            .Set(
                "stock",
                "item,batch,on_hand,blocked,Expiry date,holding_cost|bolt,A,20,5,2026-02-10,|bolt,B,25,,2026-02-20,2"
                    + "|bolt,C,7,,,2|rod,,0,,,"
            )
            .Read();

        var point = dataset.Network.Points[0];
        Assert.Equal((47, 2), (point.OnHand, point.HoldingCost));
        Assert.Equal(new StockLot(40, Period.Parse("2026-02")), Assert.Single(point.Lots));
        dataset.AssertExportReadsBack();
    }

    [Theory]
    [InlineData("status|bolt,20,Unrestricted|bolt,5,Quality inspection")]
    [InlineData("lot,blocked|bolt,20,A,no|bolt,5,B,yes")]
    public void A_whole_row_of_stock_may_be_blocked(string rest) =>
        Assert.Equal(20, Monthly.Set("stock", $"item,on_hand,{rest}").Read().Network.Points[0].OnHand);

    [Fact]
    public void A_fed_count_brings_its_own_ages()
    {
        var point = Monthly
            .Set("stock", "item,on_hand,expires|bolt,9,2026-01|rod,0,")
            .Read()
            .Fed("stock", "item,lot,on_hand,expires|bolt,A,4,2026-03|bolt,B,2,")
            .Network.Points[0];

        Assert.Equal((6, new StockLot(4, Period.Parse("2026-03"))), (point.OnHand, Assert.Single(point.Lots)));
    }

    [Fact]
    public void Negative_stock_is_backlog_where_demand_waits()
    {
        var dataset = Monthly
            .Set("items", "item,price,backorder_cost|bolt,10,1|rod,1,1")
            .Set("stock", "item,on_hand|bolt,-7|rod,-2")
            .Read();

        Assert.Equal([new(0, 7), new Backorder(1, 2)], dataset.Backlog);
        Assert.All(dataset.Network.Points, point => Assert.Equal(0, point.OnHand));
        Assert.Equal([new(1, 2), new Backorder(0, 3)], dataset.Fed("stock", "item,on_hand|bolt,-3").Backlog);
        dataset.AssertExportReadsBack();
    }

    [Fact]
    public void A_holding_rate_fills_only_blank_costs_from_the_cost_with_inputs() =>
        Assert.Equal(
            [0.12, 7],
            Monthly
                .Plus("settings", "holding_rate,24%")
                .Set("stock", "item,holding_cost|bolt,|rod,7")
                .Set("bom", "operation,item,quantity|make,rod,2")
                .Read()
                .Network.Points.Select(point => Math.Round(point.HoldingCost, 9))
        );

    [Fact]
    public void The_same_bytes_are_no_repeat_if_an_earlier_release_read_less_in_them()
    {
        var tables = Monthly.Set("operations", "operation,item,MOQ|make,bolt,50");
        var readBefore = Monthly.Set("operations", "operation,item|make,bolt").Read();
        var version = new DatasetVersion("plant", 1, Fingerprint.Of(tables.Files), DateTimeOffset.UnixEpoch);

        Assert.True(Fingerprint.IsRepeat(tables.Files, tables.Read(), version, tables.Read()));
        Assert.False(Fingerprint.IsRepeat(tables.Files, tables.Read(), version, readBefore));
    }

    [Fact]
    public void The_new_settings_are_kept()
    {
        var dataset = Monthly.Plus("settings", "Closing value,none", "consumption_window,2", "currency,EUR").Read();

        var settings = dataset.Settings;
        Assert.Equal(
            (ClosingValue.None, 2, "EUR"),
            (settings.ClosingValue, settings.ConsumptionWindow, settings.Currency)
        );
        dataset.AssertExportReadsBack();
    }

    [Theory]
    [InlineData("operations", "operation,item,yield|make,bolt,0", "row 2, column yield: A yield cannot be 0")]
    [InlineData(
        "operations",
        "operation,item,min_lot,max_quantity|make,bolt,50,40",
        "column min_lot: The least lot, 50,"
    )]
    [InlineData(
        "operations",
        "operation,item,min_lot,lot_multiple,max_quantity|make,bolt,30,25,40",
        "column lot_multiple: The least lot, 50,"
    )]
    [InlineData("operations", "operation,item,valid_from,valid_to|make,bolt,2026-03,2026-02", "column valid_to")]
    [InlineData("operations", "operation,item,from_site|make,bolt,moon", "column from_site: Unknown site")]
    [InlineData("bom", "operation,item,valid_from,valid_to|make,rod,2026-03-02,2026-03-01", "column valid_to")]
    [InlineData("bom", "operation,item,base_quantity|make,rod,0", "column base_quantity")]
    [InlineData("bom", "item,quantity|rod,1", "column operation: This required column is missing")]
    [InlineData("loads", "resource,per_unit|line,1", "column operation: This required column is missing")]
    [InlineData("stock", "item,lot,on_hand|bolt,A,1|bolt,A,2", "duplicate of row 2")]
    [InlineData("unit_conversions", "item,unit,factor|bolt,box,0", "column factor")]
    [InlineData("unit_conversions", "item,unit,factor|blot,box,2", "Did you mean \"bolt\"?")]
    [InlineData("backlog", "item,quantity|bolt,1", "no backorder_cost")]
    [InlineData("settings", "name,value|current_period,2026-01|closing_value,price", "none or cost")]
    [InlineData("settings", "name,value|current_period,2026-01|holding_rate,20", "such as 0.2 or 20%")]
    public void Bad_input_is_a_fault_with_its_cell(string table, string rows, string says) =>
        Assert.Contains(says, Monthly.Set(table, rows).Fault());

    [Theory]
    [InlineData(
        "operations",
        "operation,item,min_lot|make,bolt,120",
        "least lot of 120 takes 120 of \"line\", which has at most 100"
    )]
    [InlineData(
        "operations",
        "operation,item,min_lot|make,bolt,90",
        "least lot of 90 outlives the shelf life: about 60"
    )]
    [InlineData("operations", "operation,item,Min Qty|make,bolt,10", "read as min_quantity")]
    [InlineData(
        "stock",
        "item,on_hand,expires|bolt,5,2025-12|rod,0,",
        "5 of \"bolt\" expired in 2025-12, and is written off"
    )]
    [InlineData("stock", "item,on_hand,blocked|bolt,5,6|rod,0,", "More is blocked")]
    [InlineData("bom", "operation,item,valid_to|make,rod,2026-02", "no input from 2026-03")]
    public void What_is_doubtful_is_a_warning_with_its_figures(string table, string rows, string says) =>
        Assert.Contains(
            says,
            Monthly
                .Set("items", "item,price,shelf_life|bolt,10,2|rod,0,")
                .Set("loads", "operation,resource|make,line")
                .Set(table, rows)
                .Warnings()
        );
}
