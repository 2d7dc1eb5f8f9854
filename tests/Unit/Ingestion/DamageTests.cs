using System.IO.Compression;
using Planwright.Contracts.Api;
using Planwright.Ingestion.Reading;
using static Planwright.Tests.Unit.Ingestion.SavedFiles;

namespace Planwright.Tests.Unit.Ingestion;

/// <summary>What a spreadsheet or a bad copy does to cells, and cells that have no figure.</summary>
public class DamageTests
{
    private const string Headings =
        "<row r='1'><c t='inlineStr'><is><t>period</t></is></c><c t='inlineStr'><is><t>item</t></is></c>"
        + "<c t='inlineStr'><is><t>quantity</t></is></c></row>";

    [Theory]
    [InlineData("4.01235E+12", "rounded")]
    [InlineData("4,01235E+12", "rounded")]
    [InlineData("#N/A", "error")]
    [InlineData("#WERT!", "error")]
    public void A_code_that_is_lost_is_a_fault_at_its_cell(string code, string cause)
    {
        var fault = Assert.Single(Sales("period;item;quantity", "1;bolt;1", $"1;{code};2").Check().Faults);

        Assert.Equal((3, "item"), (fault.Row, fault.Column));
        Assert.Contains(cause, fault.Cause);
    }

    [Theory]
    [InlineData("00417", "417", "leading zeros")]
    [InlineData("417", "417.0", "zeros")]
    [InlineData("Bolt", "BOLT", "letter case")]
    [InlineData("bolt", "02-Sep", "a date")]
    [InlineData("bolt", "Mar-01", "a date")]
    public void A_doubtful_code_is_named_and_kept_apart(string one, string other, string cause)
    {
        var tables = Sales("period,item,quantity", $"1,{one},1", $"1,{other},2");

        Assert.Equal(2, tables.Read().Network.Items.Count);
        Assert.Equal(3, Assert.Single(tables.Check().Warnings, warning => warning.Cause.Contains(cause)).Row);
    }

    [Fact]
    public void Sound_codes_get_no_warning() =>
        Assert.DoesNotContain(
            Sales("item,1", "12E345,1", "#4,2", "MAR-01,4", "10-20,8", "NA,16", "0,32").Check().Warnings,
            warning => warning.Column == "item"
        );

    [Theory]
    [InlineData("<c><f>1+2</f><v></v></c>")]
    [InlineData("<c><f>1+2</f></c>")]
    public void A_formula_with_no_stored_value_is_named(string cell) =>
        Assert.Contains(DatasetReader.Read([Book(cell)]).Report.Warnings, warning =>
            warning.Cause.Contains("formula") && warning.Cause.Contains("C2")
        );

    [Fact]
    public void A_formula_with_a_value_gives_it() =>
        Assert.Equal("1 7 3", Read(Book("<c><f>1+2</f><v>3</v></c>")).History());

    [Fact]
    public void An_error_of_a_newer_spreadsheet_is_no_blank() =>
        Assert.Contains("#SPILL!", Fault(Book("<c t='e'><v>#SPILL!</v></c>")).Cause);

    [Fact]
    public void Padding_does_not_count_toward_the_limit()
    {
        var padding = new string(',', 1000);
        var text =
            "period,item,quantity\n1,7,3\n"
            + string.Concat(Enumerable.Repeat($"{padding}\n", DatasetLimits.Cells / 1000));

        Assert.Equal("1 7 3", Read(Text("sales.csv", text)).History());
        Assert.Equal(
            "1 7 3",
            Read(Book("<c><v>3</v></c>", "<row r='1048576'><c r='XFD1048576' s='1'/></row>")).History()
        );
    }

    [Fact]
    public void A_changed_digit_in_a_zip_or_a_workbook_fails_its_checksum()
    {
        NamedFile[] archives =
        [
            Zip("all.zip", Text("sales.csv", "period,item,quantity\n1,7,31415")),
            Book("<c><v>31415</v></c>"),
        ];

        foreach (var archive in archives)
        {
            var bytes = Stored(archive);
            Assert.Equal("1 7 31415", Read(archive with { Content = bytes }).History());

            bytes[bytes.AsSpan().IndexOf("31415"u8)]++;
            Assert.Contains("checksum", Fault(archive with { Content = bytes }).Cause);
        }
    }

    [Theory]
    [InlineData("item,1,2,3,4|bolt,10,20,NA,40", "1 bolt 10; 2 bolt 20; 3 bolt 15; 4 bolt 40")]
    [InlineData("item,1,2,3,4|bolt,N/A,20,30,n/a", "2 bolt 20; 3 bolt 30")]
    [InlineData("period,item,quantity|1,bolt,8|2,bolt,NA|3,bolt,NA|4,bolt,1", "1 bolt 8; 2 bolt 8; 3 bolt 8; 4 bolt 1")]
    public void What_is_not_known_is_not_zero(string rows, string history)
    {
        var tables = Sales(rows.Split('|'));

        Assert.Equal(history, tables.Read().History());
        Assert.Contains(tables.Check().Warnings, warning => warning.Cause.Contains("not known"));
    }

    [Theory]
    [InlineData("item,1,2,3|bolt,1,1,1|nut,2,,", true)]
    [InlineData("item,1,2,3|bolt,1,1,", true)]
    [InlineData("period,item,quantity|1,bolt,1|2,bolt,", true)]
    [InlineData("item,1,2,3,4|bolt,1,1,1,1|nut,2,,2,", false)]
    public void Blanks_at_the_end_of_a_history_are_named(string rows, bool isNamed)
    {
        var report = Sales(rows.Split('|')).Check();

        Assert.Empty(report.Faults);
        Assert.Equal(isNamed, report.Warnings.Any(warning => warning.Cause.Contains("blank")));
    }

    [Fact]
    public void A_dash_is_zero_in_capacity_and_forecasts_and_nothing_in_firm_starts()
    {
        var tables = Tables
            .Bolts.WithLine(10)
            .With("calendar", "resource,1,2,3", "line,8,-,")
            .With("forecasts", "made_in,item,1,2", "0,bolt,5,5", "1,bolt,5,$ -")
            .With("firm", "operation,1,2", "make,-,4");
        var dataset = tables.Read();

        Assert.Equal([8, 0], dataset.Calendar.Select(entry => entry.Capacity));
        Assert.Equal(0, dataset.Forecasts[^1].Quantity);
        Assert.Equal(4, Assert.Single(dataset.Firm).Quantity);
        Assert.Equal(2, tables.Check().Warnings.Count(warning => warning.Cause.Contains("dash")));
    }

    private static Tables Sales(params string[] rows) => Tables.None.With("sales", rows);

    private static NamedFile Book(string quantity, string below = "") =>
        Workbook(
            "Sales",
            $"<sheetData>{Headings}<row r='2'><c><v>1</v></c><c><v>7</v></c>{quantity}</row>{below}</sheetData>"
        );

    /// <summary>The same archive with no compression, so that a figure can be found in its bytes.</summary>
    private static byte[] Stored(NamedFile zip)
    {
        using var packed = new MemoryStream();
        using (var source = new ZipArchive(new MemoryStream(zip.Content.ToArray())))
        using (var target = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var entry in source.Entries)
            {
                using var copy = target.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                entry.Open().CopyTo(copy);
            }
        }

        return packed.ToArray();
    }
}
