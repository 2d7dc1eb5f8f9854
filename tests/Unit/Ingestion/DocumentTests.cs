using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Ingestion.Changing;
using static Planwright.Tests.Unit.Ingestion.ReadBack;

namespace Planwright.Tests.Unit.Ingestion;

/// <summary>Purchase orders, sales orders and ledgers, of which only some lines count.</summary>
public class DocumentTests
{
    [Theory]
    [InlineData("due date,qty,received qty,status|P1,rod,2026-02-10,60,45,Partially received", "P1 2026-02 15")]
    [InlineData("due date,qty,status|P1,rod,2026-02-10,60,Shipped|P2,rod,2026-02-11,9,Closed", "P1 2026-02 60")]
    [InlineData("due date,qty,status|P1,nut,soon,60,CANCELLED|P2,rod,2026-02-11,9,Draft", "")]
    [InlineData("due date,ordered,open qty,received|P1,rod,2026-02-10,60,15,45", "P1 2026-02 15")]
    [InlineData("order date,expected arrival,qty|P1,rod,2026-01-05,2026-03-10,60", "P1 2026-03 60")]
    [InlineData(
        "order date,due date,ETA,qty|P1,rod,2026-01-05,2026-02-10,2026-03-10,6|P2,rod,2026-01-06,2026-02-10,,7",
        "P1 2026-03 6; P2 2026-02 7"
    )]
    [InlineData(
        "line,due date,qty|P1,rod,1,2026-02-10,5|P1,rod,2,2026-02-10,5|P1,rod,1,2026-02-10,5",
        "P1 2026-02 5; P1 2026-02 5"
    )]
    [InlineData("due date,qty,received|P1,rod,2026-02-10,60,yes|P2,rod,2026-02-11,9,no", "P2 2026-02 9")]
    [InlineData(
        "due date,qty,status|P1,rod,2026-02-10,6,Closed - partial|P2,rod,2026-02-11,9,Not received",
        "P2 2026-02 9"
    )]
    public void Only_what_is_open_is_to_come_at_the_date_now_expected(string rest, string receipts) =>
        Assert.Equal(receipts, ReceiptsOf(Monthly.Set("Open POs", $"PO,item,{rest}").Read()));

    [Theory]
    [InlineData(
        "order date,expected arrival,qty|P1,rod,2026-01-05,2026-03-10,60",
        "\"expected arrival\" is read as period"
    )]
    [InlineData("due date,ETA,qty|P1,rod,2026-01-05,2026-03-10,60", "dated by \"ETA\", and by \"due date\" where")]
    [InlineData("order date,qty|P1,rod,2026-01-05,60", "\"order date\" is taken for the date on which a line is due")]
    [InlineData("period,qty|P1,rod,2025-12,60", "overdue, and is taken to arrive in 2026-01: \"P1\"")]
    [InlineData("period,qty,status|P1,rod,2026-02,60,Z4", "\"Z4\" is not known, and is taken as open")]
    public void What_was_assumed_of_a_document_is_said(string rest, string says) =>
        Assert.Contains(says, Monthly.Set("receipts", $"PO,item,{rest}").Warnings());

    [Theory]
    [InlineData("P1,2026-03,rod,4,", null, "P2 2026-02 2;  2026-02 3; P1 2026-03 4")]
    [InlineData("P1,2026-03-09,rod,4,", FeedMode.Add, "P2 2026-02 2;  2026-02 3; P1 2026-03 4")]
    [InlineData("P1,2026-02-09,rod,1,cancelled", null, "P2 2026-02 2;  2026-02 3")]
    [InlineData(",2026-02,rod,9,", null, "P1 2026-02 1; P2 2026-02 2;  2026-02 9")]
    [InlineData(",2026-02,rod,9,", FeedMode.Add, "P1 2026-02 1; P2 2026-02 2;  2026-02 3;  2026-02 9")]
    public void A_fed_receipt_replaces_its_own_order_and_no_other(string row, FeedMode? mode, string receipts) =>
        Assert.Equal(
            receipts,
            ReceiptsOf(
                Monthly
                    .Set("receipts", "order,period,item,quantity|P1,2026-02,rod,1|P2,2026-02,rod,2|,2026-02,rod,3")
                    .Read()
                    .Fed("receipts", $"order,period,item,quantity,status|{row}", mode)
            )
        );

    [Fact]
    public void Open_lines_are_owed_closed_ones_are_history_and_quotes_are_nothing()
    {
        var dataset = Monthly
            .Set(
                "Sales orders",
                "SO,Customer,Due date,SKU,Qty,Delivered,Priority,Status|S1,Ada,2025-12-20,bolt,10,4,High,Open"
                    + "|S2,Bo,2025-11-03,bolt,7,7,,Shipped|S3,Cy,2026-02-03,bolt,99,,,Quotation"
            )
            .Read();

        var order = Assert.Single(dataset.Orders);
        Assert.Equal(
            ("S1", "Ada", "2025-12", 6, 1),
            (order.Order, order.Customer, $"{order.Period}", order.Owed, order.Priority)
        );
        Assert.Equal("2025-11 bolt 7", dataset.History());
        dataset.AssertExportReadsBack();
    }

    [Fact]
    public void A_fed_order_replaces_its_own_lines_and_a_what_if_scales_them()
    {
        var dataset = Monthly
            .Set("orders", "order,period,item,quantity|S1,2026-01,bolt,1|S2,2026-01,bolt,2|S3,2026-01,bolt,3")
            .Read();

        var fed = dataset.Fed("orders", "order,period,item,quantity,shipped|S1,2026-01,bolt,1,1|S2,2026-03,bolt,5,1");

        var doubled = WhatIf.Apply(fed, new("more") { Demand = [new(2)] });
        Assert.Equal(
            ["S3 2026-01 6", "S2 2026-03 8"],
            doubled.Orders.Select(order => $"{order.Order} {order.Period} {order.Owed}")
        );
    }

    [Theory]
    [InlineData("orders", true)]
    [InlineData("orders", false)]
    [InlineData("Open orders", true)]
    public void Only_past_lines_and_no_status_are_a_history_whatever_their_name(string name, bool hasSettings)
    {
        var tables = Monthly.Without("forecasts").Set(name, "Month,item,qty|2025-11,bolt,5|2025-12,bolt,6");

        var dataset = (hasSettings ? tables : tables.Without("settings")).Read();

        Assert.Equal(
            ("2025-11 bolt 5; 2025-12 bolt 6", "2026-01"),
            (dataset.History(), $"{dataset.Settings.CurrentPeriod}")
        );
        Assert.Empty(dataset.Orders);
    }

    [Theory]
    [InlineData("period,item,qty|2025-12,bolt,5")]
    [InlineData("period,item,qty,status|2025-12,bolt,5,closed")]
    public void Past_orders_are_not_added_to_a_history_that_has_them(string rows) =>
        Assert.Equal(
            "2025-12 bolt 5",
            Monthly.Set("sales", "period,item,qty|2025-12,bolt,5").Set("orders", rows).Read().History()
        );

    [Theory]
    [InlineData("Qty|2025-11,bolt,-30|2025-12,bolt,-20")]
    [InlineData("Qty,Status|2025-11,bolt,30,Completed|2025-11,bolt,50,Cancelled|2025-12,bolt,20,|2025-12,nut,5,Quote")]
    [InlineData(
        "Qty,Movement|2025-11,rod,90,Purchase receipt|2025-11,bolt,-30,Sale|2025-12,bolt,-25,Sale|2025-12,bolt,5,Sales "
            + "return|2025-12,bolt,-9,Transfer out"
    )]
    [InlineData("Qty,Movement type|2025-11,bolt,90,101|2025-11,bolt,30-,601|2025-12,bolt,20-,601|2025-12,bolt,7-,551")]
    [InlineData("Qty,Document type|2025-11,bolt,30,Invoice|2025-12,bolt,25,Invoice|2025-12,bolt,5,Credit note")]
    [InlineData("Qty,Document type|2025-11,bolt,30,Invoice|2025-12,bolt,25,Invoice|2025-12,bolt,-5,CreditMemo")]
    [InlineData("Qty,Order,Line|2025-11,bolt,30,S1,1|2025-12,bolt,10,S2,1|2025-12,bolt,10,S2,2|2025-12,bolt,10,S2,1")]
    [InlineData("Sales,Invoiced Qty|2025-11,bolt,300,30|2025-12,bolt,200,20")]
    [InlineData(
        "Qty,Voucher type|2025-11,bolt,70,Stock Entry|2025-11,bolt,-30,Delivery Note|2025-12,bolt,-20,Sales Invoice"
    )]
    [InlineData("Qty,Type|2025-11,bolt,30,Manufactured|2025-12,bolt,20,Manufactured")]
    public void A_ledger_gives_the_sales_alone_and_says_what_it_did(string rest)
    {
        var tables = Monthly.Set("sales", $"Month,Item,{rest}");

        Assert.Equal("2025-11 bolt 30; 2025-12 bolt 20", tables.Read().History());
        Assert.NotEmpty(tables.Warnings());
    }

    [Fact]
    public void A_ledger_that_does_not_say_which_lines_are_sales_is_refused() =>
        Assert.Contains(
            "which movements are sales",
            Monthly.Set("sales", "Month,Item,Qty|2025-11,bolt,90|2025-11,bolt,-30|2025-12,bolt,-20").Fault()
        );

    [Fact]
    public void Like_lines_with_no_line_number_both_count_with_a_warning()
    {
        var tables = Monthly.Set("sales", "Order,Month,Item,Qty|S1,2025-12,bolt,10|S1,2025-12,bolt,10");

        Assert.Equal("2025-12 bolt 20", tables.Read().History());
        Assert.Contains("repeats an earlier line", tables.Warnings());
    }

    [Fact]
    public void The_feeds_of_a_ledger_keep_its_signs() =>
        Assert.Equal(
            "2025-12 bolt 20; 2026-01 bolt 9",
            Monthly
                .Set("sales", "Month,Item,Qty|2025-12,bolt,-20")
                .Read()
                .Fed("sales", "Month,Item,Qty|2026-01,bolt,-9")
                .History()
        );

    private static string ReceiptsOf(Dataset dataset) =>
        string.Join("; ", dataset.Receipts.Select(row => $"{row.Order} {row.Period} {row.Quantity}"));
}
