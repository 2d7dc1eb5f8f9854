using static Planwright.Tests.Unit.Ingestion.SavedFiles;

namespace Planwright.Tests.Unit.Ingestion;

public class LayoutTests
{
    [Theory]
    [InlineData("demand_history", " PERIOD , Item ,Quantity (kg)|2026-01,bolt,10|2026-02,bolt,20")]
    [InlineData("Sales History", "Qty,Product Code,Month,Remark|10,bolt,2026-01,late|20,bolt,2026-02,")]
    [InlineData(
        "Plan 2026 - 03 Sales",
        "Acme,,,|Item:,all,,||,period,item,quantity|,,,kg|,2026-01,bolt,10|,,,|,2026-02,bolt,20|,Total,,30"
    )]
    [InlineData("sales", "period,item,quantity|2026-01,bolt,10|period,item,quantity|2026-02,bolt,20|,bolt Total,30")]
    [InlineData("sales", "SKU,Description,Jan-26,Feb-26,Mar-26,Total|bolt,M8,10,20,,30|Grand Total,,10,20,,30")]
    [InlineData("sales", "Year,Month,SKU,Units|2026,1,bolt,10|2026,Feb,bolt,20")]
    [InlineData("sales", "SKU,Year,Jan,Feb|bolt,2026,10,20")]
    [InlineData("sales", "Month,bolt,Total|2026-01,10,10|2026-02,20,20")]
    [InlineData("export_0412", "Order Date,Material,Order Qty|2026-01-01,bolt,10|2026-02-01,bolt,20")]
    public void Each_layout_gives_the_same_history(string name, string rows) =>
        Assert.Equal("2026-01 bolt 10; 2026-02 bolt 20", Plant.With(name, rows.Split('|')).Read().History());

    [Theory]
    [InlineData("item,Jan-26,Feb-26,2026|bolt,10,20,30", "2026")]
    [InlineData("item,2025,202601,202602|bolt,99,10,20", "2025")]
    [InlineData("item,2026-01,2026-02,Total 2026|bolt,10,20,30", "Total 2026")]
    public void A_years_total_beside_months_is_passed_over_with_a_warning(string rows, string heading)
    {
        var tables = Plant.With("sales", rows.Split('|'));

        Assert.Equal("2026-01 bolt 10; 2026-02 bolt 20", tables.Read().History());
        Assert.Equal(
            heading,
            Assert.Single(tables.Check().Warnings, warning => warning.Cause.Contains("a year's total")).Column
        );
    }

    [Theory]
    [InlineData(2025)]
    [InlineData(1899)]
    public void Period_numbers_that_look_like_years_are_kept(int first) =>
        Assert.Equal(
            $"{first} bolt 10; {first + 1} bolt 20",
            Plant.With("sales", $"item,{first},{first + 1}", "bolt,10,20").Read().History()
        );

    [Fact]
    public void A_blank_in_a_column_per_period_leaves_the_earlier_edition_standing() =>
        Assert.Equal(
            ["1 1 10", "1 2 20", "2 3 0"],
            Plant
                .With("forecasts", "made_in,item,1,2,3", "1,bolt,10,20,", "2,bolt,,,0")
                .Read()
                .Forecasts.Select(row => $"{row.MadeIn} {row.Period} {row.Quantity}")
        );

    [Fact]
    public void A_fault_under_a_title_in_a_column_per_period_is_where_the_user_sees_it()
    {
        var fault = Assert.Single(
            Plant.With("forecasts", "Forecast", "", "item,Jan-26,Feb-26", "", "bolt,10,many").Check().Faults
        );

        Assert.Equal((5, "Feb-26"), (fault.Row, fault.Column));
    }

    [Fact]
    public void Units_go_before_sales_which_may_be_money()
    {
        var tables = Plant.With("sales", "Month,SKU,Sales,Units", "2026-01,bolt,250,10");

        Assert.Equal("2026-01 bolt 10", tables.Read().History());
        Assert.Contains(tables.Check().Warnings, warning =>
            warning.Cause == "\"Units\" is read as quantity, and \"Sales\" is not read."
        );
    }

    [Fact]
    public void A_name_that_only_begins_like_a_total_is_kept() =>
        Assert.Equal(
            "1 Total Care 5; 1 bolt 1; 1 nut 2",
            Tables.None.With("sales", "item,1", "bolt,1", "nut,2", "Total Care,5").Read().History()
        );

    [Theory]
    [InlineData("forecasts", "item,1,2,3x|bolt,1,2,3", "column 3x: This heading is not a period")]
    [InlineData("forecasts", "item,1,2|bolt,1,2|Total,1,2", "row 3: \"Total\" is taken for a total")]
    [InlineData(
        "forecasts",
        "period,Product,SKU,qty|1,Bolt M8,bolt,1",
        "\"SKU\" is read as item, and \"Product\" is not read"
    )]
    [InlineData("budget", "department,amount|sales,1", "\"budget\" is not one of the tables")]
    [InlineData("History", "date,change|2026-01-05,new prices", "\"History\" is not one of the tables")]
    [InlineData("bom", "", "is empty")]
    public void What_is_left_out_is_told(string table, string rows, string says) =>
        Assert.Contains(says, Assert.Single(Tables.Bolts.With(table, rows.Split('|')).Check().Warnings).ToString());

    [Fact]
    public void Notes_and_the_extra_columns_of_our_own_results_pass_without_comment()
    {
        var report = Tables
            .Bolts.With("Read me", "An \"open quote", "and more")
            .With("scenarios", "scenario,probability,profit", "low,0.125,-1.5", "high,0.875,1E+15")
            .With("demand_scenarios", "scenario,period,item,site,quantity", "low,1,bolt,,1.234", "high,1,bolt,,20")
            .Check();

        Assert.Empty(report.Faults.Concat(report.Warnings));
    }

    [Fact]
    public void Two_sheets_for_one_table_are_a_fault()
    {
        string[] sales = ["period,item,quantity", "1,bolt,1"];

        Assert.Contains(
            "More than one",
            Assert.Single(Plant.With("Sales 2025", sales).With("Sales 2026", sales).Check().Faults).Cause
        );
        Assert.Contains(
            "could each be",
            Assert.Single(Tables.None.With("North", sales).With("South", sales).Check().Faults).Cause
        );
    }
}
