using System.Text;
using Planwright.Contracts.Api;
using Planwright.Ingestion.Reading;
using static Planwright.Tests.Unit.Ingestion.SavedFiles;

namespace Planwright.Tests.Unit.Ingestion;

public class FileFormTests
{
    private static readonly string Headings = Row(3, Words("Date"), Words("SKU"), Words("Qty"));

    [Theory]
    [InlineData(65001, false, ",", "\n")]
    [InlineData(65001, true, ";", "\r\n")]
    [InlineData(1200, true, "\t", "\r\n")]
    [InlineData(1200, false, "|", "\r")]
    [InlineData(1201, true, ",", "\n")]
    [InlineData(1252, false, ";", "\r\n")]
    public void Any_encoding_delimiter_and_line_end_keeps_accents_and_zeros(
        int codePage,
        bool marked,
        string delimiter,
        string lineEnd
    )
    {
        var text = "Sales, by month; 2026\nperiod/item/quantity\n2026-01/crème/10\n2026-01/007/2.5\n"
            .Replace("/", delimiter)
            .Replace("\n", lineEnd);

        Assert.Equal(
            "2026-01 007 2.5; 2026-01 crème 10",
            Read(Text("sales.csv", (marked ? "\ufeff" : "") + text, CodePage(codePage))).History()
        );
    }

    [Theory]
    [InlineData(1251, "windows-1251", "Болт")]
    [InlineData(1250, "cp1250", "Młot")]
    [InlineData(932, "shift_jis", "表ボルト")]
    public void A_code_page_that_is_not_western_needs_its_setting(int codePage, string setting, string item)
    {
        var sales = Text("sales.csv", $"period,item,quantity\n1,{item},10", CodePage(codePage));

        Assert.Contains("set encoding", Fault(sales).Mend);
        Assert.Equal($"1 {item} 10", Read(sales, Text("settings.csv", $"name,value\nencoding,{setting}")).History());
    }

    [Fact]
    public void An_assumed_code_page_is_told_only_if_a_name_depends_on_it()
    {
        Assert.Contains(Warnings("period,item,quantity\n1,crème,10"), warning => warning.Cause.Contains("\"crème\""));
        Assert.DoesNotContain(Warnings("Übersicht\nperiod,item,quantity\n1,bolt,10"), warning =>
            warning.Cause.Contains("1252")
        );

        static IEnumerable<Finding> Warnings(string text) =>
            DatasetReader.Read([Text("sales.csv", text, CodePage(1252))]).Report.Warnings;
    }

    [Fact]
    public void An_accent_that_is_stored_apart_is_the_same_name() =>
        Assert.Equal(
            "1 café 3",
            Read(Text("sales.csv", "period,item,quantity\n1,caf\u00e9,1\n1,cafe\u0301,2")).History()
        );

    [Fact]
    public void A_workbook_gives_dates_padded_codes_and_merged_names_under_any_file_name()
    {
        var rows =
            Headings
            + Row(4, Number(46023, style: 1), Number(42, style: 2), Number(1.234))
            + Row(5, Number(46023, style: 1), Words("bolt"), Number(5))
            + Row(6, Number(46054, style: 1), "<c/>", Words("1.234,5"));
        var book = Workbook(
            "Sheet1",
            $"<sheetData>{rows}</sheetData><mergeCells><mergeCell ref='B5:B6'/></mergeCells>"
        );

        Assert.All(
            [book, book with { Name = "dataset.zip" }, Zip("all.zip", book, Text("__MACOSX/._book.xlsx", "junk"))],
            file => Assert.Equal("2026-01 00042 1.234; 2026-01 bolt 5; 2026-02 bolt 1234.5", Read(file).History())
        );
    }

    [Fact]
    public void An_error_in_a_workbook_is_a_fault_at_the_row_that_the_user_sees()
    {
        var rows =
            Headings
            + Row(4, Number(1), Words("bolt"), Number(1))
            + Row(9, Number(2), Words("bolt"), "<c t='e'><v>#REF!</v></c>");
        var fault = Fault(Workbook("Sales", $"<sheetData>{rows}</sheetData>"));

        Assert.Equal(("demand_history", 9, "quantity"), (fault.Table, fault.Row, fault.Column));
        Assert.Contains("#REF", fault.Cause);
    }

    [Fact]
    public void Damage_is_a_fault_that_names_the_file()
    {
        Assert.Contains("\"book.xlsx\" is damaged", Fault(Text("book.xlsx", "not a workbook")).Cause);
        Assert.Contains("\"book.xlsx\" is damaged", Fault(Workbook("Sales", "<sheetData><row")).Cause);
        Assert.Contains(
            "\"inner.csv\" is damaged",
            Fault(Zip("outer.zip", Zip("inner.csv", Text("items.csv", "item")))).Cause
        );
    }

    [Fact]
    public void What_unpacks_past_a_limit_is_refused()
    {
        var corner = "<sheetData><row r='1048576'><c r='XFD1048576'><v>1</v></c></row></sheetData>";
        var many = Enumerable.Range(0, DatasetLimits.Files + 1).Select(index => Text($"{index}.csv", ""));

        Assert.Contains(
            "unpacks to more than",
            Fault(Padded(Zip("all.zip"), "sales.csv", DatasetLimits.Megabytes + 1)).Cause
        );
        Assert.Contains(
            "unpacks to more than",
            Fault(Padded(Workbook("Sales", ""), "xl/sharedStrings.xml", DatasetLimits.Megabytes + 1)).Cause
        );
        Assert.Contains("cells", Fault(Workbook("Sales", corner)).Cause);
        Assert.Contains("rows", Fault(Text("sales.csv", new string('\n', DatasetLimits.Rows + 1))).Cause);
        Assert.Contains("16,384 cells", Fault(Text("sales.csv", new string(',', DatasetLimits.Columns))).Cause);
        Assert.Contains("files", Fault(Zip("all.zip", many)).Cause);
    }

    private static Encoding CodePage(int number) =>
        CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.GetEncoding(number);

    private static string Row(int number, params string[] cells) => $"<row r='{number}'>{string.Concat(cells)}</row>";

    private static string Words(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";

    private static string Number(double value, int style = 0) => $"<c s='{style}'><v>{value}</v></c>";
}
