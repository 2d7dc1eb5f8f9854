using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Host.Commands;
using Planwright.Ingestion.Reading;
using static Planwright.Tests.Unit.Ingestion.ReadBack;

namespace Planwright.Tests.Unit.Ingestion;

public class MappingTests
{
    private const string Headings = "source,heading,table,column,unit";

    private static readonly Tables Erp = Monthly
        .Without("items")
        .Without("stock")
        .Without("operations")
        .Set("MARA", "MATNR,MAKTX,LABST,PLIFZ,Code,Colour|bolt,Bolt M8,12,61,B-1,grey")
        .Set("Export 2026-01", "Tag,MATNR,Menge,Qty|2025-12-01,bolt,5,500")
        .Set(
            "mapping",
            $"{Headings}|MARA,MATNR,items,item,|MARA,MAKTX,items,description,|mara.csv,matnr,stock,item,"
                + "|MARA,LABST,stock,on_hand,|MARA,MATNR,operations,item,|MARA,PLIFZ,operations,lead_time,days"
                + "|MARA,Code,,,|Export 2026-01,Tag,demand_history,period,|Export 2026-01,MATNR,demand_history,item,"
                + "|Export 2026-01,Menge,demand_history,quantity,dozen"
        )
        .Set("unit_conversions", "item,unit,factor|bolt,each,1");

    [Fact]
    public void A_mapping_goes_before_every_guess_and_one_source_may_fill_several_tables()
    {
        var dataset = Erp.Read();

        Assert.Equal("Bolt M8", dataset.Network.Items[0].Description);
        Assert.Equal((12, 2), (dataset.Network.Points[0].OnHand, dataset.Operation("buy bolt").LeadPeriods));
        Assert.Equal("2025-12 bolt 60", dataset.History());
        dataset.AssertExportReadsBack();
    }

    [Theory]
    [InlineData("Export 2026-02")]
    [InlineData("demand_history")]
    public void It_serves_the_datasets_feeds(string name) =>
        Assert.EndsWith("2026-01 bolt 24", Erp.Read().Fed(name, "Tag,MATNR,Menge|2026-01-01,bolt,2").History());

    [Fact]
    public void It_leaves_a_feed_with_the_tables_own_headings_alone() =>
        Assert.EndsWith(
            "2026-01 bolt 2",
            Erp.Read().Fed("demand_history", "period,item,quantity|2026-01,bolt,2").History()
        );

    [Fact]
    public void It_serves_the_next_upload_until_that_brings_its_own()
    {
        var kept = Erp.Read().Settings.Mapping;

        var (next, report) = DatasetReader.Read(Erp.Without("mapping").Files, kept);
        var (cleared, _) = DatasetReader.Read(Monthly.Set("mapping", Headings).Files, kept);

        Assert.Equal(Json.Write(Erp.Read()), Json.Write(next));
        Assert.Contains(report.Warnings, warning => warning.Cause.Contains("mapping that is kept"));
        Assert.Empty(cleared.Settings.Mapping);
    }

    [Fact]
    public void An_export_is_not_converted_again_by_the_mapping_that_it_carries() =>
        Monthly
            .Set("items", "item,price,unit|bolt,10,each|rod,0,kg")
            .Set("stock", "item,on_hand|bolt,|rod,500")
            .Set("mapping", $"{Headings}|stock,on_hand,stock,on_hand,thousand")
            .Read()
            .AssertExportReadsBack();

    [Fact]
    public void Several_sources_may_fill_one_table_and_a_fault_names_its_own()
    {
        var tables = Monthly
            .Set("North", "period,item,qty|2025-12,bolt,1")
            .Set("South", "Date,SKU,Units|2025-12-03,bolt,2")
            .Set("mapping", $"{Headings}|North,*,demand_history,,|South,*,demand_history,,");

        Assert.Equal("2025-12 bolt 3", tables.Read().History());
        Assert.StartsWith("South, row 3", tables.Plus("South", "2025-12-04,nut,1").Fault());
    }

    [Fact]
    public void A_whole_source_may_be_left_out()
    {
        var tables = Monthly.Set("Sales", "period,item,qty|2025-12,bolt,1").Set("mapping", $"{Headings}|Sales,*,,,");

        Assert.Equal(("", ""), (tables.Read().History(), tables.Warnings()));
    }

    [Theory]
    [InlineData("stock,item,stok,item,", "column table: Unknown table \"stok\". Did you mean \"stock\"?")]
    [InlineData("stock,item,stock,onhnd,", "Did you mean \"on_hand\"?")]
    [InlineData("stock,item,,item,", "names a column but no table")]
    [InlineData("stock,item,stock,item,kg", "item has no unit")]
    [InlineData("stock,item,stock,item,|stock,SKU,stock,item,", "duplicate of row 2")]
    public void A_mistake_in_it_is_a_fault(string rows, string says) =>
        Assert.Contains(says, Monthly.Set("mapping", $"{Headings}|{rows}").Fault());

    [Fact]
    public void A_heading_that_has_gone_is_named() =>
        Assert.Contains(
            "no heading \"Bestand\"",
            Monthly.Set("mapping", $"{Headings}|stock,Bestand,stock,on_hand,").Warnings()
        );

    [Fact]
    public void Filled_columns_that_are_not_read_are_named_once_for_their_table()
    {
        var warning = Assert.Single(
            Monthly.Set("stock", "item,Consignment,Empty,reorder_point,|bolt,50,,,|rod,,,40,see Tom").Check().Warnings
        );

        Assert.Equal(
            "These columns are filled and not read: \"Consignment\", "
                + "\"reorder_point\" and one with no heading (\"see Tom\").",
            warning.Cause
        );
        Assert.Equal(
            "This column is filled and not read: \"Colour\".",
            Assert.Single(Erp.Check().Warnings, each => each is { Table: "items", Column: null }).Cause
        );
    }

    [Fact]
    public void The_account_has_every_heading_with_its_column_unit_and_values()
    {
        var sheets = Monthly
            .Set("operations", "Title|Process,SKU,Lead time (days),Buyer|make,bolt,2,Ann|buy,rod,2,Bo")
            .Set("Budget", "Department,Amount|Sales,5")
            .Check()
            .Sheets.ToDictionary(sheet => sheet.Source);

        Assert.Equal(
            [
                "Process operation  make,buy",
                "SKU item  bolt,rod",
                "Lead time (days) lead_time days 2",
                "Buyer   Ann,Bo",
            ],
            sheets["operations"].Headings.Select(Described)
        );
        Assert.Equal((null, 1), (sheets["Budget"].Table, sheets["Budget"].Rows));
        Assert.Equal(["Department   Sales", "Amount   5"], sheets["Budget"].Headings.Select(Described));
        Assert.Equal([null, "period"], sheets["forecasts"].Headings.Select(heading => heading.StandsFor).Distinct());

        static string Described(HeadingReading heading) =>
            $"{heading.Heading} {heading.Column} {heading.Unit} {string.Join(',', heading.Values)}";
    }

    [Fact]
    public async Task Check_writes_a_mapping_that_reads_the_files_as_they_were_read_and_never_over_another_file()
    {
        using var scratch = new TempFolder();
        var tables = Weekly
            .Set("operations", "Process,SKU,Lead time (days),Yield %,=Buyer|make,bolt,9,95,Ann|buy,rod,2,,Bo")
            .Set("BOM", "Product,Component,Scrap %|bolt,rod,5")
            .Set("Open POs", "PO,SKU,ETA,Open qty,Received|P1,rod,2026-01-14,15,45")
            .Set("Sales", "Year,Week,SKU,Qty|2025,50,bolt,7")
            .Set("Budget", "Department,Amount|Sales,5");
        var folder = tables.SaveIn(scratch["plant"]);
        string[] arguments = ["check", folder, "--mapping", Path.Combine(folder, "mapping.csv")];

        var run = (await Cli.RunAsync(arguments)).Succeeded();

        var (mapped, report) = DatasetReader.Read(DatasetFiles.Read(folder));
        Assert.Matches(@"Lead time \(days\) +lead_time \(days\) +9, 2", run.Out);
        Assert.Empty(report.Faults.Concat(report.Warnings.Where(warning => warning.Cause.Contains("not read"))));
        Assert.Equal(
            Json.Write(tables.Read()),
            Json.Write(mapped with { Settings = mapped.Settings with { Mapping = [] } })
        );
        Assert.Equal(2, (await Cli.RunAsync(arguments)).Status);
    }

    [Theory]
    [InlineData(';')]
    [InlineData('\t')]
    public void Separators_letter_case_and_titles_make_no_difference(char separator)
    {
        var plain = Erp.Set("orders", "order,period,item,quantity|S1,2026-02,bolt,5")
            .Set("overrides", "period,item,quantity|2026-02,bolt,9");
        var saved = plain;
        foreach (var table in (string[])["mapping", "orders", "overrides", "unit_conversions"])
        {
            var lines = plain.Lines(table).Select(line => line.Replace(',', separator)).ToList();
            saved = saved
                .Without(table)
                .With(table.ToUpperInvariant(), ["Acme Ltd", "", lines[0].ToUpperInvariant(), .. lines.Skip(1)]);
        }

        Assert.Equal(Json.Write(plain.Read()), Json.Write(saved.Read()));
    }
}
