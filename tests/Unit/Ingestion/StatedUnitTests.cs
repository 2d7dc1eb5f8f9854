using static Planwright.Tests.Unit.Ingestion.ReadBack;

namespace Planwright.Tests.Unit.Ingestion;

public class StatedUnitTests
{
    private static readonly Tables Counted = Monthly
        .Set("items", "item,price,uom|bolt,10,each|rod,0,kg")
        .Set("unit_conversions", "item,unit,factor|bolt,case,12|rod,m,0.4");

    [Theory]
    [InlineData("Lead time (days)|make,bolt,21")]
    [InlineData("lead_time_days|make,bolt,21")]
    [InlineData("LeadTimeInDays|make,bolt,21")]
    [InlineData("Lead time [working days]|make,bolt,15")]
    [InlineData("Lead time, hours|make,bolt,504")]
    [InlineData("lead_time|,,days|make,bolt,21")]
    [InlineData("lead_time|make,bolt,21 days")]
    [InlineData("lead_time (months)|make,bolt,3wks")]
    [InlineData("lead_time,unit|make,bolt,21,Days")]
    [InlineData("lead_time,lead_time_unit,unit|make,bolt,21,d,kg")]
    public void A_unit_of_time_is_obeyed_wherever_it_is_stated(string rest)
    {
        var dataset = Weekly
            .Set("operations", "operation,item," + rest.Replace("Lead time, hours", "\"Lead time, hours\""))
            .Read();

        Assert.Equal((3, 21), (dataset.Operation("make").LeadPeriods, dataset.Operation("make").LeadDays));
        dataset.AssertExportReadsBack();
    }

    [Theory]
    [InlineData("12 days,12 days,12 days", "0,1,0")]
    [InlineData("5 days,2 days,2 days", "0,0,0")]
    [InlineData("45 days,45 days,1 day", "1,2,0")]
    [InlineData("0.2,12 days,12 days", "1,0,1")]
    [InlineData("0.2,0.2,0.2", "1,1,1")]
    public void Stated_lead_times_are_rounded_along_the_chain(string times, string periods)
    {
        var legs = times.Split(',');
        var dataset = Monthly
            .Set("stock", "item,site|bolt,port|bolt,depot|bolt,shop")
            .Set(
                "operations",
                $"operation,item,site,from_site,lead_time|buy,bolt,port,,{legs[0]}|haul,bolt,depot,port,{legs[1]}"
                    + $"|deliver,bolt,shop,depot,{legs[2]}"
            )
            .Read();

        Assert.Equal(periods, string.Join(',', dataset.Network.Operations.Select(operation => operation.LeadPeriods)));
    }

    [Fact]
    public void Rounding_along_a_random_chain_is_never_more_than_half_a_period_out()
    {
        var random = new Random(7);
        var days = Enumerable.Range(0, 40).Select(_ => random.Next(12)).ToList();
        var legs = days.Select((time, leg) => $"leg {leg},bolt,s{leg},{(leg == 0 ? "" : $"s{leg - 1}")},{time}");

        var operations = Weekly
            .Without("stock")
            .With("operations", legs.Prepend("operation,item,site,from_site,lead_time_days"))
            .Read()
            .Network.Operations;

        Assert.All(Enumerable.Range(1, days.Count), count =>
            Assert.InRange(operations.Take(count).Sum(leg => leg.LeadPeriods) - days.Take(count).Sum() / 7.0, -0.5, 0.5)
        );
    }

    [Theory]
    [InlineData("20 days", 2)]
    [InlineData("21 days", 3)]
    [InlineData("3 days", 1)]
    [InlineData("1 year", 52)]
    public void A_shelf_life_rounds_down_to_at_least_one(string life, int periods) =>
        Assert.Equal(
            periods,
            Weekly.Set("items", $"item,shelf_life|bolt,{life}|rod,").Read().Network.Items[0].ShelfLife
        );

    [Theory]
    [InlineData("quantity,uom|make,rod,250,g", 0.25)]
    [InlineData("Qty (g)|make,rod,250", 0.25)]
    [InlineData("qty_grams|make,rod,250", 0.25)]
    [InlineData("quantity|make,rod,250g", 0.25)]
    [InlineData("quantity,unit|make,rod,2,LBS", 0.907185)]
    [InlineData("quantity,unit|make,rod,50,cm", 0.2)]
    [InlineData("quantity,unit|make,rod,3,", 3)]
    [InlineData("Quantity (net)|make,rod,3", 3)]
    public void A_quantity_is_converted_to_its_items_unit(string rest, double kilograms) =>
        Assert.Equal($"rod {kilograms}", Counted.Set("bom", $"operation,item,{rest}").Read().InputsOf("make"));

    [Fact]
    public void A_rows_unit_holds_for_its_lots_and_its_cost()
    {
        var make = Counted
            .Set("operations", "operation,item,unit,unit_cost,moq,setup_cost|make,bolt,Cases,24,5,7")
            .Read()
            .Operation("make");

        Assert.Equal((2, 60, 7), (make.UnitCost, make.MinLot, make.SetupCost));
    }

    [Fact]
    public void A_feed_converts_as_its_dataset_does() =>
        Assert.Equal(
            24,
            Assert.Single(Counted.Read().Fed("receipts", "period,item,qty,uom|2026-02,bolt,2,case").Receipts).Quantity
        );

    [Fact]
    public void A_cost_for_a_year_becomes_one_for_a_period() =>
        Assert.Equal(
            0.5,
            Counted.Set("stock", "item,Holding cost (EUR/case/year)|bolt,72|rod,").Read().Network.Points[0].HoldingCost,
            1e-9
        );

    [Theory]
    [InlineData("Hours per week|line,40", "Units per hour,Changeover (min)|make,line,200,30", 40, 0.005, 0.5)]
    [InlineData("Hours per day|line,8", "minutes per unit,setup_time|make,line,3,1", 40, 0.05, 1)]
    [InlineData("Capacity (min)|line,2400", "Rate (cases/h),Setup (h)|make,line,5,1", 2400, 1, 60)]
    [InlineData("capacity|line,40", "Cycle time (s),setup_time|make,line,36,15 min", 40, 0.01, 0.25)]
    public void Capacity_and_loads_meet_in_one_unit(
        string resources,
        string loads,
        double capacity,
        double perUnit,
        double setup
    )
    {
        var dataset = Weekly
            .Set("unit_conversions", "item,unit,factor|bolt,case,12")
            .Set("resources", $"resource,{resources}")
            .Set("loads", $"operation,resource,{loads}")
            .Read();

        var load = Assert.Single(dataset.Operation("make").Loads);
        Assert.Equal(capacity, dataset.Network.Resources[0].Capacity, 1e-9);
        Assert.Equal(perUnit, load.PerUnit, 1e-9);
        Assert.Equal(setup, load.SetupTime, 1e-9);
        dataset.AssertExportReadsBack();
    }

    [Theory]
    [InlineData(
        "bom",
        "operation,item,quantity,unit|make,rod,1,litre",
        "row 2, column unit: \"rod\" is counted in \"kg\""
    )]
    [InlineData("receipts", "period,item,quantity,unit|2026-01,bolt,1,pallet", "Add a row to unit_conversions")]
    [InlineData("stock", "item,Safety stock (days)|bolt,14", "column safety_stock")]
    [InlineData("stock", "item,Holding cost (%)|bolt,20", "holding_rate")]
    [InlineData("operations", "operation,item,lead_time|make,bolt,3 kg", "column lead_time")]
    public void Units_that_do_not_convert_are_a_fault(string table, string rows, string says) =>
        Assert.Contains(says, Counted.Set(table, rows).Fault());

    [Fact]
    public void A_conversion_is_noted_and_a_unit_that_changes_nothing_is_not()
    {
        Assert.Contains(
            "1 counts as 0.143 weeks",
            Weekly.Set("operations", "operation,item,Lead time (days)|make,bolt,1").Warnings()
        );
        Assert.Empty(
            Counted
                .Set("stock", "item,On hand (pcs),Holding cost (EUR)|bolt,1,1")
                .Set("operations", "operation,item|make,bolt")
                .Warnings()
        );
    }

    [Fact]
    public void Numbered_periods_have_no_length_and_say_so() =>
        Assert.Contains(
            "plain numbers",
            Tables.Bolts.Set("operations", "operation,item,Lead time (weeks)|make,bolt,1").Warnings()
        );

    [Fact]
    public void Business_units_in_a_column_called_unit_change_nothing() =>
        Assert.Equal(
            "2025-12 bolt 3",
            Monthly.Set("sales", "period,item,qty,Unit|2025-12,bolt,1,North|2025-12,bolt,2,South").Read().History()
        );

    [Fact]
    public void A_cell_that_a_workbook_shows_as_a_percentage_is_not_divided_again()
    {
        var files = Monthly.Files.Append(
            SavedFiles.Workbook(
                "bom",
                "<sheetData><row>"
                    + Text("operation")
                    + Text("item")
                    + Text("Scrap %")
                    + "</row>"
                    + "<row>"
                    + Text("make")
                    + Text("rod")
                    + "<c s='3'><v>0.08</v></c></row></sheetData>"
            )
        );

        Assert.Equal("rod 1.08", SavedFiles.Read([.. files]).InputsOf("make"));

        static string Text(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";
    }
}
