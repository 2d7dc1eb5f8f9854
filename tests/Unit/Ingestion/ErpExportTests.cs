using Planwright.Contracts.Supply;
using static Planwright.Tests.Unit.Ingestion.ReadBack;

namespace Planwright.Tests.Unit.Ingestion;

/// <summary>Exports in the shapes that SAP, Dynamics, Odoo, NetSuite and Sage give them.</summary>
public class ErpExportTests
{
    [Theory]
    [InlineData(
        "Purchasing Document,Item,Material,Delivery Date,Qty,Deletion Indicator|"
            + "45,10,rod,2026-02-15,15,|45,20,rod,2026-02-15,9,L"
    )]
    [InlineData("Document Type,Type,No.,Quantity,Due Date|Order,Item,rod,15,2026-02-15|Quote,Item,rod,9,2026-02-15")]
    [InlineData("PO,Item,Due Date,Qty,Closed|P1,rod,2026-02-15,15,No|P2,rod,2026-02-15,9,Yes")]
    [InlineData("PO,Item,Due Date,Qty,Delivery Completed|P1,rod,2026-02-15,15,|P2,rod,2026-02-15,9,X")]
    [InlineData("PO,Item,Due Date,Confirmed Date,Qty|P1,rod,15.02.2026,00.00.0000,15")]
    [InlineData(
        "PO,Item,Due Date,Qty,Quantity Fulfilled/Received,Status|"
            + "P1,rod,2026-02-15,60,45,Pending Billing/Partially Received"
    )]
    [InlineData(
        "Order Reference,Status,Order Lines/Product,Order Lines/Quantity,Order Lines/Expected Arrival|"
            + "P1,Purchase Order,rod,6,2026-02-15|,,rod,9,2026-02-16|P2,Cancelled,rod,1,2026-02-15|"
            + ",,rod,2,2026-02-15"
    )]
    [InlineData("Item,Due Date,Qty,Status|rod,2026-02-15,6,To be received|rod,2026-02-16,9,Partially cancelled")]
    [InlineData("Item,Due,Qty,Type|rod,2026-02,15,Order|rod,2026-02,9,Return Order|rod,2026-02,90,Blanket Order")]
    public void Fifteen_are_still_to_come(string rows)
    {
        var receipts = Monthly.Set("purchase lines", rows).Read().Receipts;

        Assert.Equal(15, receipts.Sum(receipt => receipt.Quantity));
        Assert.All(receipts, receipt => Assert.Equal(Period.Parse("2026-02"), receipt.Period));
    }

    [Theory]
    [InlineData("Material,Base quantity,Item,Component,Component quantity|bolt,100,0010,rod,50")]
    [InlineData("Product,Quantity,BoM Lines/Component,BoM Lines/Quantity|bolt,10,rod,5")]
    [InlineData("Production BOM No.,Type,No.,Quantity per|bolt,Item,rod,0.5")]
    [InlineData("Assembly,Member Item,Member Quantity|bolt,rod,0.5")]
    [InlineData("Level,Part Number,Qty|0,bolt,1|.1,rod,0.5")]
    public void A_bolt_takes_half_a_rod(string rows) =>
        Assert.Equal("rod 0.5", Monthly.Set("bom", rows).Read().InputsOf("make"));

    [Fact]
    public void An_assembly_that_an_indented_bill_lists_twice_has_its_lines_once()
    {
        var dataset = Monthly
            .Set("items", "item,price|bolt,10|kit,30|head,0|rod,0")
            .Set("bom", "Level,Item,Qty|0,bolt,1|1,head,1|2,rod,3|0,kit,1|1,head,2|2,rod,3|1,rod,4")
            .Read();

        Assert.Equal("rod 3", dataset.InputsOf("make head"));
        Assert.Equal("head 2, rod 4", dataset.InputsOf("make kit"));
    }

    [Fact]
    public void An_indented_bill_without_its_product_is_refused() =>
        Assert.Contains("required column", Monthly.Set("bom", "Level,Item,Qty|1,rod,1|1,bolt,2|2,rod,3").Fault());

    [Theory]
    [InlineData("Material,Storage Location,Unrestricted,Blocked|bolt,0001,20,10|bolt,0002,25,0")]
    [InlineData(",Material,Batch,Unrestricted|,bolt,B1,20|,bolt,B2,25|*,bolt,,45|**,,,45")]
    [InlineData(",Material,Batch,Unrestricted|,bolt,B1,20|*,bolt,B2,25")]
    [InlineData("Product,Lot/Serial Number,Inventoried Quantity|bolt,L1,20|bolt,L2,25")]
    [InlineData("Stock Code,Quantity In Stock|bolt,45|Printed by Ada on 24/12/2025|1 record")]
    [InlineData("Item,Location On Hand|=\"bolt\",45")]
    [InlineData(",,Material,Batch,Unrestricted|,,bolt,B1,20|,,bolt,B2,25|,*,bolt,,45")]
    public void There_are_forty_five_in_stock(string rows) =>
        Assert.Equal(45, Monthly.Set("stock", rows).Read().Network.Points.Sum(point => point.OnHand));

    [Theory]
    [InlineData("Planned Deliv. Time", "45", 45)]
    [InlineData("Planned delivery time (weeks)", "2", 14)]
    [InlineData("Lead Time Calculation", "2M", 60.875)]
    public void A_lead_time_has_the_unit_that_its_system_gives_it(string heading, string cell, double days)
    {
        var dataset = Monthly.Set("operations", $"operation,item,{heading}|make,bolt,{cell}").Read();

        Assert.Equal(days, dataset.Operation("make").LeadDays);
    }

    [Theory]
    [InlineData("operations", "operation,item,Max Qty|make,bolt,0")]
    [InlineData("stock", "item,Maximum stock level|bolt,0")]
    public void A_limit_of_zero_from_an_erp_is_doubted(string table, string rows) =>
        Assert.Contains("A limit of 0 allows nothing", Monthly.Set(table, rows).Warnings());

    [Fact]
    public void A_bare_lead_time_of_years_is_doubted() =>
        Assert.Contains("counts months", Monthly.Set("operations", "operation,item,lead time|make,bolt,30").Warnings());

    [Theory]
    [InlineData("Sales Order,35|Item Fulfillment,35|Invoice,35|Credit Memo,-5")]
    [InlineData("Sale,-35|Sale,5|Purchase,100")]
    [InlineData("GI,100|GO,-30|AO,-9")]
    [InlineData("out_invoice,35|out_refund,5|in_invoice,90|in_refund,2")]
    [InlineData("Invoice,30|Bill,90|Bill Credit,10")]
    public void A_ledger_shows_thirty_sold(string lines)
    {
        var rows = string.Join('|', lines.Split('|').Select(line => $"2025-12,bolt,{line}"));

        var dataset = Monthly.Set("sales", $"Month,Item,Type,Quantity|{rows}").Read();

        Assert.Equal(30, dataset.DemandHistory.Sum(row => row.Quantity));
    }

    [Theory]
    [InlineData("Product ID,Key Figure,2026-W02|bolt,Consensus Demand Qty,30|bolt,Consensus Revenue,300")]
    [InlineData("Year,Week No,Item,Qty|2026,2,bolt,30")]
    [InlineData("<html><table><tr><td>Item<td>2026-W02<tr><td>bolt<td>=30</table></html>")]
    [InlineData("Week,Item,Qty (k)|2026-W02,bolt,0.03")]
    [InlineData("Forecast (in thousands)|Item,2026-W02|bolt,0.03")]
    [InlineData("Forecast (final)|Item,2026-W02|bolt,30")]
    [InlineData("Sales in Germany|Item,2026-W02|bolt,30")]
    [InlineData("Material,Calendar week,Quantity|bolt,2026-W02,30|bolt,Result,30")]
    [InlineData("Week,Customer,Item,Qty|2026-W02,Acme,bolt,30|2026-W02,Total,bolt,30")]
    [InlineData("Week,Customer,Item,Qty|2026-W02,Total,bolt,30")]
    public void Thirty_are_forecast_for_the_second_week(string rows)
    {
        var forecast = Assert.Single(Weekly.Set("forecasts", rows).Read().Forecasts);

        Assert.Equal((Period.Parse("2026-W02"), 30), (forecast.Period, forecast.Quantity));
    }
}
