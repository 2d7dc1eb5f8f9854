using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using Planwright.Contracts.Supply;
using Planwright.Gateway.Reports;
using Planwright.Gateway.Results;
using Planwright.Ingestion;
using Planwright.Ingestion.Reading.Files;
using Cell = Planwright.Gateway.Results.Cell;

namespace Planwright.Tests.Unit.Gateway;

public class WorkbookTests
{
    [Fact]
    public void Numbers_are_numbers_and_a_formula_stays_text()
    {
        Cell[] row = ["=1+1", "007", 0.1 + 0.2, default, Period.Parse("2026-01"), 5.0];
        var book = Workbook.Of([new ResultTable("plan", ["a", "b", "c", "d", "e", "f"], [row])]);

        Assert.Equal(
            [("=1+1", false), ("007", false), ("0.3", true), ("", false), ("2026-01", false), ("5", true)],
            Read(book)["plan"][1].Cells.Select(cell => (cell.Text, cell.IsNumber))
        );
        Assert.Empty(Elements(book, "f"));
    }

    [Fact]
    public void One_list_of_columns_serves_the_file_the_workbook_and_the_page()
    {
        var table = ResultTable
            .Of("plan", [(Item: "<b>", Cost: 1234.6, Served: 0.975)])
            .Label("item", row => row.Item)
            .Label("site", _ => default)
            .Money("unit_cost", row => row.Cost)
            .Share("served", row => row.Served)
            .Build();

        const string currency = "E\"UR";
        var page = TableView.Render(table, currency).ToString();

        Assert.Equal("item,site,unit_cost,served\n<b>,,1234.6,0.975\n", Encoding.UTF8.GetString(table.ToCsv()));
        Assert.Equal(
            ["<b>", "", "1234.6", "0.975"],
            Read(Workbook.Of([table], currency))["plan"][1].Cells.Select(cell => cell.Text)
        );
        Assert.All(["&lt;b&gt;", "Unit cost, E&quot;UR", "1,234.60", "97.5%"], text => Assert.Contains(text, page));
        Assert.DoesNotContain("Site", page);
    }

    [Fact]
    public void The_header_is_frozen_and_columns_fit_their_text()
    {
        var book = Workbook.Of([
            new ResultTable(
                "plan",
                ["item"],
                [
                    [new string('x', 40)],
                ]
            ),
        ]);

        Assert.Equal("frozen", Assert.Single(Elements(book, "pane")).Attribute("state").Value);
        Assert.Equal(42, (double)Assert.Single(Elements(book, "col")).Attribute("width"), tolerance: 1);
    }

    [Fact]
    public void Rows_that_a_sheet_cannot_hold_continue_on_the_next()
    {
        var rows = Enumerable.Range(1, 1_048_577).Select(number => new Cell[] { (double)number });
        var sheets = Read(Workbook.Of([new ResultTable("long", ["n"], rows), new ResultTable("empty", ["n"], [])]));

        Assert.Equal(
            [("long", 1_048_576), ("long (2)", 3), ("empty", 1)],
            sheets.Select(sheet => (sheet.Key, sheet.Value.Count))
        );
        Assert.Equal(["n", "1048576", "1048577"], sheets["long (2)"].Select(row => row[0].Text));
    }

    [Fact]
    public void A_name_with_control_characters_leaves_the_workbook_readable() =>
        Assert.StartsWith(
            "<a&",
            Read(
                Workbook.Of([
                    new ResultTable(
                        "plan",
                        ["item"],
                        [
                            ["<a&\u001b\0b"],
                        ]
                    ),
                ])
            )["plan"]
                [1][0]
                .Text
        );

    private static Dictionary<string, IReadOnlyList<SheetRow>> Read(byte[] book) =>
        WorkbookFile
            .Read(new MemoryStream(book), new Quotas())
            .ToDictionary(source => source.Name, source => source.Read(null).Rows);

    private static List<XElement> Elements(byte[] book, string name)
    {
        using var zip = new ZipArchive(new MemoryStream(book));
        var sheet = XDocument.Load(zip.GetEntry("xl/worksheets/sheet1.xml").Open());
        return [.. sheet.Descendants().Where(element => element.Name.LocalName == name)];
    }
}
