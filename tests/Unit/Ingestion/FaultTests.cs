using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Ingestion;

public class FaultTests
{
    [Theory]
    [InlineData("forecasts", "period,item,quantity|1,blot,10", 2, "item", "Did you mean \"bolt\"?")]
    [InlineData("loads", "operation,resource|mkae,line", 2, "operation", "Did you mean \"make\"?")]
    [InlineData("calendar", "resource,period|lime,1", 2, "resource", "Did you mean \"line\"?")]
    [InlineData("receipts", "period,item,site,quantity|1,bolt,moon,5", 2, "site", "Unknown site")]
    [InlineData("settings", "name,value|current_period,1|horizn,3", 3, "name", "Did you mean \"horizon\"?")]
    [InlineData("settings", "name,value|current_period,1|horizon,2.5", 3, "value", "whole number")]
    [InlineData("settings", "name,value|current_period,1|method,best", 3, "value", "deterministic")]
    [InlineData("items", "item|bolt||bolt", 4, "item", "duplicate of row 2")]
    [InlineData("stock", "item|bolt|bolt", 3, "item", "duplicate of row 2")]
    [InlineData("firm", "period,operation,quantity|1,make,1|1,make,2", 3, "period", "duplicate of row 2")]
    [InlineData("stock", "item,holding_cost|bolt,-1", 2, "holding_cost", "negative")]
    [InlineData("stock", "item,service_level|bolt,95", 2, "service_level", "such as 0.95")]
    [InlineData("items", "item,price|bolt,NaN", 2, "price", "not a finite number")]
    [InlineData("items", "item,price|bolt,1e999", 2, "price", "not a finite number")]
    [InlineData("items", "item,price|bolt,ten", 2, "price", "not a finite number")]
    [InlineData("items", "item,price|bolt,1,5", 2, null, "more cells")]
    [InlineData("items", "item,price|\"bolt,1|nut,2", 2, null, "never closed")]
    [InlineData(
        "operations",
        "operation,item,min_quantity,max_quantity|make,bolt,5,4",
        2,
        "min_quantity",
        "above the max_quantity"
    )]
    [InlineData("operations", "operation,item,to_order|make,bolt,maybe", 2, "to_order", "yes or no")]
    [InlineData("forecasts", "period,item,quantity|2026-01,bolt,10", 2, "period", "one kind of period")]
    [InlineData("forecasts", "period,item,quantity|1,bolt,", 2, "quantity", "blank")]
    [InlineData("forecasts", "period,item,quantty|1,bolt,10", 1, "quantity", "Rename \"quantty\"")]
    [InlineData("scenarios", "scenario,probability|low,0.5|high,0.4", 3, "probability", "sum to 0.9")]
    [InlineData("bom", "operation,item|make,bolt", 2, "item", "\"bolt\" needs \"bolt\"")]
    public void A_fault_gives_its_table_row_column_and_mend(
        string table,
        string rows,
        int row,
        string? column,
        string says
    )
    {
        var fault = Assert.Single(Bolts.WithLine(10).With(table, rows.Split('|')).Check().Faults);

        Assert.Equal((table, row, column), (fault.Table, fault.Row, fault.Column));
        Assert.Contains(says, fault.ToString());
        Assert.NotEmpty(fault.Mend);
    }

    [Fact]
    public void All_faults_are_listed_at_once_and_repeats_are_folded()
    {
        var faults = Bolts
            .With("items", "item,price", "bolt,-1", "nut,1")
            .With("resources", "resource", "line")
            .Plus("forecasts", "1,screw,1", "2,screw,1", "3,screw,1", "1,nut,5")
            .Check()
            .Faults;

        Assert.Equal(["items", "resources", "forecasts"], faults.Select(fault => fault.Table).Distinct());
        Assert.EndsWith(
            "Likewise in rows 6 and 7.",
            Assert.Single(faults, fault => fault.Cause.Contains("screw")).Mend
        );
    }

    [Fact]
    public void Each_cycle_is_named_stage_by_stage()
    {
        var faults = Bolts
            .With("items", "item", "bolt", "rod", "wire", "x", "y")
            .Without("stock")
            .With("operations", "operation,item", "make,bolt", "cut,rod", "draw,wire", "ox,x", "oy,y")
            .With("bom", "operation,item", "make,rod", "cut,wire", "draw,bolt", "ox,y", "oy,x")
            .Check()
            .Faults;

        Assert.Equal(
            [
                "The bill has a cycle: \"bolt\" needs \"rod\", which needs \"wire\", which needs \"bolt\".",
                "The bill has a cycle: \"x\" needs \"y\", which needs \"x\".",
            ],
            faults.Select(fault => fault.Cause)
        );
    }

    [Fact]
    public void Demand_needs_an_operation_stock_or_a_receipt()
    {
        var unsupplied = Bolts.Without("operations");

        Assert.Contains("no operation, stock or receipt", Assert.Single(unsupplied.Check().Faults).Cause);
        Assert.Contains(
            "\"nut\" is needed",
            Assert.Single(Bolts.Plus("items", "nut,1").Plus("forecasts", "1,nut,1").Check().Faults).Cause
        );
        Assert.Empty(unsupplied.With("stock", "item,on_hand", "bolt,1").Check().Faults);
        Assert.Empty(unsupplied.Without("stock").With("receipts", "period,item,quantity", "2,bolt,1").Check().Faults);
    }

    [Fact]
    public void An_input_that_is_kept_at_several_other_sites_must_say_which() =>
        Assert.Equal(
            "site",
            Assert
                .Single(
                    Bolts
                        .Plus("items", "wire,")
                        .With("stock", "item,site", "bolt,a", "wire,b", "wire,c")
                        .With("bom", "operation,item", "make,wire")
                        .Check()
                        .Faults
                )
                .Column
        );

    [Theory]
    [InlineData("operations", "operation,item,lead_time|make,bolt,2", "Demand of 30 for \"bolt\" is out of reach")]
    [InlineData("stock", "item,holding_cots|bolt,1", "Did you mean \"holding_cost\"?")]
    [InlineData("stock", "item,on_hand|bolt,-5", "taken as 0")]
    [InlineData("forecasts", "period,item,quantity|1,bolt,1|1,bolt,2", "added up")]
    [InlineData("receipts", "period,item,quantity|0,bolt,1", "before the current period")]
    [InlineData("reciepts", "period,item,quantity|1,bolt,1", "Did you mean \"receipts\"?")]
    [InlineData("items", "item|bolt", "--serve-all")]
    [InlineData("settings", "name,value|horizon,3", "the plan starts in 1")]
    public void What_can_be_planned_all_the_same_is_a_warning(string table, string rows, string says)
    {
        var report = Bolts.With(table, rows.Split('|')).Check();

        Assert.Empty(report.Faults);
        Assert.Contains(says, Assert.Single(report.Warnings).ToString());
    }

    [Theory]
    [InlineData("2016-01", true)]
    [InlineData("2024-01", false)]
    public void A_gap_of_over_two_seasons_in_demand_history_is_a_warning(string first, bool warns)
    {
        var report = SavedFiles
            .Plant.With("sales", "period,item,quantity", $"{first},bolt,1", "2026-01,bolt,1", "2026-02,bolt,1")
            .Check();

        Assert.Empty(report.Faults);
        Assert.Equal(
            warns,
            report.Warnings.Any(warning => warning.Cause.Contains($"no demand at all between {first} and 2026-01"))
        );
    }

    [Fact]
    public void A_clean_dataset_has_no_findings_and_an_empty_one_is_a_fault()
    {
        Assert.Equal((0, 0), (Bolts.Check().Faults.Count, Bolts.Check().Warnings.Count));
        Assert.Equal("No table was found.", Assert.Single(None.Check().Faults).Cause);
    }

    [Fact]
    public void A_name_cannot_forge_a_line_of_a_message() =>
        Assert.DoesNotContain(
            Assert.Single(Bolts.Plus("forecasts", "1,\"a\nerror: \u001b[2J\",1").Check().Faults).ToString(),
            char.IsControl
        );
}
