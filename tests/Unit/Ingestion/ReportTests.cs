using static Planwright.Tests.Unit.Ingestion.SavedFiles;

namespace Planwright.Tests.Unit.Ingestion;

/// <summary>Reports that were laid out for people. Each holds the same four figures.</summary>
public class ReportTests
{
    private const string Sales = "2025-12 bolt 10; 2025-12 nut 3; 2026-01 bolt 20; 2026-01 nut 4";

    [Theory]
    [InlineData("Item,Month,Qty|bolt (2),,30|bolt,2025-12,10|bolt,2026-01,20|nut (2),,7|nut,2025-12,3|nut,2026-01,4")]
    [InlineData("Item,Month,Qty|bolt,2025-12,10|bolt,2026-01,20|bolt,,30|nut,2025-12,3|nut,2026-01,4|nut,,7|,,37")]
    [InlineData("Item,Month,Qty|bolt,,30|,2025-12,10|,2026-01,20|nut,,7|,2025-12,3|,2026-01,4")]
    [InlineData("Month,Item,Qty|2025-12,,13|,bolt,10|,nut,3|2026-01,,24|,bolt,20|,nut,4")]
    [InlineData("Month,Item,Qty|2025-12,bolt,10|2025-12,nut,3|2025-12,,13|2026-01,bolt,20|2026-01,nut,4|2026-01,,24")]
    [InlineData("Item,Month,Qty|Steel,,|bolt,2025-12,10|bolt,2026-01,20|Brass,,|nut,2025-12,3|nut,2026-01,4")]
    [InlineData("Item,Dec-25,Jan-26|Parts,13,24|  Steel,10,20|    bolt,10,20|  Brass,3,4|    nut,3,4")]
    [InlineData("Item,Dec-25,Jan-26|bolt,10,20|nut,3,4|Subtotal fasteners,13,24")]
    [InlineData("Item,Dec-25,Jan-26|Fasteners (2),13,24|bolt,10,20|nut,3,4")]
    [InlineData("Dec-25,Jan-26,Item|13,24,Parts|10,20,  bolt|3,4,  nut")]
    public void Rows_that_head_or_add_up_a_group_are_left_out_with_a_warning(string rows)
    {
        Assert.Equal(Sales, Sheet(rows).Read().History());
        Assert.Contains(Sheet(rows).Check().Warnings, warning => warning.Cause.Contains("a group"));
    }

    [Theory]
    [InlineData("Item,Month,Qty|bolt,2025-12,10|,2026-01,20|nut,2025-12,3|,2026-01,4")]
    [InlineData("Month,Item,Qty|2025-12,bolt,10|,nut,3|2026-01,bolt,20|,nut,4")]
    [InlineData("Row Labels,Sum of Qty|bolt,30|Dec-25,10|Jan-26,20|nut,7|Dec-25,3|Jan-26,4|Grand Total,37")]
    [InlineData(",Quantity|December 2025,13|  bolt,10|  nut,3|January 2026,24|  bolt,20|  nut,4")]
    [InlineData(",2025,2026,|SKU,12,1,Total|bolt,10,20,30|nut,3,4,7")]
    [InlineData("SKU,2025,,2026,|,Nov,Dec,Jan,Feb|bolt,,10,20,|nut,,3,4,")]
    [InlineData(",Dec-25,,Jan-26,|Item,Value,Qty,Value,Qty|bolt,99,10,99,20|nut,99,3,99,4")]
    [InlineData("Item,Dec-25,,Jan-26,|,Forecast,Actual,Forecast,Actual|bolt,99,10,99,20|nut,99,3,99,4")]
    [InlineData(",Revenue,,Units,|Item,Dec-25,Jan-26,Dec-25,Jan-26|bolt,99,99,10,20|nut,99,99,3,4")]
    [InlineData(",Item,Units|Month,Code,Sold|2025-12,bolt,10|2026-01,bolt,20|2025-12,nut,3|2026-01,nut,4")]
    [InlineData("bolt;2025;2026|Jan;;20|Dec;10;|Total;10;20|;;|nut;2025;2026|Jan;;4|Dec;3;")]
    [InlineData("Item: bolt|Year,Jan,Dec|2025,,10|2026,20,|Item: nut|Year,Jan,Dec|2025,,3|2026,4,")]
    [InlineData("Item,Month,2025,2026|bolt,Jan,,20|bolt,Dec,10,|nut,Jan,,4|nut,Dec,3,")]
    [InlineData("Sales 2025|Item,Nov,Dec|bolt,,10|nut,,3|Sales 2026|Item,Jan,Feb|bolt,20,|nut,4,")]
    [InlineData("Item,202512|bolt,10|nut,3||Item,202601|bolt,20|nut,4")]
    [InlineData("Sales page 1|Item,Dec-25,Jan-26|bolt,10,20|Sales page 2|Item,Dec-25,Jan-26|nut,3,4")]
    [InlineData("Item,Dec-25,Q4 2025,Jan-26,Q1 2026|bolt,10,10,20,20|nut,3,3,4,4")]
    [InlineData(
        "Sum of Qty,Column Labels|Row Labels,Dec-25,Jan-26,Grand Total|bolt,10,20,30|nut,3,4,7|Grand Total,13,24,37"
    )]
    [InlineData(",December 2025,January 2026|,Quantity,Quantity|Total,13,24|     bolt,10,20|     nut,3,4")]
    [InlineData(",2025,2026|,Dec,Jan|bolt,10,20|nut,3,4")]
    public void Each_layout_gives_the_same_history(string rows) => Assert.Equal(Sales, Sheet(rows).Read().History());

    [Theory]
    [InlineData("Item,Dec-25,Jan-26|bolt,10,20|nut,3,4||Revenue|Item,Dec-25,Jan-26|bolt,99,99|nut,9,9", "Revenue")]
    [InlineData("In EUR|Item,Dec-25,Jan-26|bolt,99,99|Units|Item,Dec-25,Jan-26|bolt,10,20|nut,3,4", "In EUR")]
    [InlineData("Item,Dec-25,Jan-26|bolt,10,20|nut,3,4||Item,Dec-25,Jan-26|bolt,99,99|nut,9,9", "the other")]
    [InlineData("Item,Figure,Dec-25,Jan-26|bolt,Revenue,99,99|,Units,10,20|nut,Revenue,9,9|,Units,3,4", "Revenue")]
    [InlineData(
        "Month,Item,Qty|2025-12,bolt,10|2026-01,bolt,20|2025-12,nut,3|2026-01,nut,4|Month,Item,Value|2025-12,nut,9",
        "the other"
    )]
    [InlineData("Item,Dec-25,Jan-26|bolt,10,20|nut,3,4|Revenue EUR|bolt,99,99|nut,9,9", "Revenue")]
    [InlineData("Value,Dec-25,Jan-26|bolt,99,99|nut,9,9|Units,Dec-25,Jan-26|bolt,10,20|nut,3,4", "Value")]
    [InlineData("Item,Dec-25 EUR,Dec-25 Qty,Jan-26 EUR,Jan-26 Qty|bolt,99,10,99,20|nut,9,3,9,4", "EUR")]
    public void A_second_set_of_figures_is_named_and_not_added(string rows, string name)
    {
        Assert.Equal(Sales, Sheet(rows).Read().History());
        Assert.Contains(
            name,
            Assert.Single(Sheet(rows).Check().Warnings, each => each.Cause.Contains("set of figures")).Cause
        );
    }

    [Theory]
    [InlineData("Item,Jan-26|Steel,10|  bolt,10|Brass,5|  nut,3", "is not the sum")]
    [InlineData("Labels,Qty|bolt,99|Dec-25,10|Jan-26,20", "not the sum")]
    [InlineData(",FY26,,|Item,Nov,Dec,Jan|bolt,1,2,3", "past December")]
    [InlineData("bolt,2025|Jan,1|Feb,2|bolt,2025|Jan,5|Feb,6", "second figure")]
    [InlineData("Month,Item,Qty|2026-01,bolt,5|2026-02,,5|2026-03,bolt,5", "blank")]
    [InlineData("Month,Item,Qty,Note|2026-01,bolt,1,\"rush|2026-02,bolt,2,|2026-03,bolt,3,12\"", "quotation mark")]
    public void What_cannot_be_read_surely_is_refused_with_its_cause(string rows, string cause) =>
        Assert.Contains(cause, Sheet(rows).Check().Faults[0].Cause);

    [Theory]
    [InlineData("Item,1,2|kit,3,6|bolt,1,2|nut,2,4", 6)]
    [InlineData("Item,1|bolt,5|Total Care,5|nut,1", 3)]
    [InlineData("Item,1| 100,5|  99,5", 2)]
    [InlineData("period,Item,Qty,Note|1,bolt,1,\"call Ann,|Bob, Cy, Di, Ed\"|2,bolt,1,", 2)]
    [InlineData("Item,Month,Booked,Qty|part,2026-01,2026-01,1|nut,2026-01,2026-01,2", 2)]
    public void Real_rows_that_only_look_like_a_report_are_kept(string rows, int figures) =>
        Assert.Equal(figures, Sheet(rows).Read().DemandHistory.Count);

    [Fact]
    public void A_table_that_is_all_groups_needs_no_marks() =>
        Assert.Equal("1 a 1; 1 b 2; 1 c 4; 1 d 8", Sheet("Item,1|Steel,3|a,1|b,2|Brass,12|c,4|d,8").Read().History());

    [Theory]
    [InlineData(
        """
            01.02.2026   Sales by material    1
            ---------------------------------
            |Material|Date      | Quantity|
            |-------------------------------|
            |bolt    |01.12.2025|      12 |
            |bolt    |01.12.2025|       2-|
            |bolt    |01.01.2026|      20 |
            |*       |          |      30 |
            ---------------------------------
            01.02.2026   Sales by material    2
            ---------------------------------
            |Material|Date      | Quantity|
            |nut     |01.12.2025|       3 |
            |nut     |01.01.2026|       4 |
            |**      |          |      37 |
            """
    )]
    [InlineData(
        """
            Month   Item code Qty
            ------- --------- ---
            2025-12 bolt       10
            2026-01 bolt       20
            2025-12 nut         3
            2026-01 nut         4

            (4 rows affected)
            """
    )]
    [InlineData(
        """
            Sales, by month
            Item code    Month         Qty
            ==============================
            bolt         Dec 2025       10
            bolt         Jan 2026       20
            nut          Dec 2025        3
            nut          Jan 2026        4
            ------------------------------
            Total                       37
            """
    )]
    [InlineData(
        """
            <html><head><style>td { color: red }</style><script>if (1 < 2) write("<td>x")</script></head>
            <h1>Sales &amp; returns</h1>
            <table><tr><th rowspan=2>Item<th colspan=2>2025<th>2026<tr><th>Nov<th>Dec<th>Jan
            <tr><td><b>bo</b>lt<td>&nbsp;<td>10<td>20<tr><td>nut</td><td></td><td> 3 </td><td>4</td></tr></table>
            """
    )]
    [InlineData(
        """
            <?xml version="1.0"?>
            <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"
              xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet ss:Name="Sales"><Table>
            <Row><Cell><Data>Item</Data></Cell><Cell ss:Index="3"><Data>Dec-25</Data></Cell>
              <Cell><Data ss:Type="DateTime">2026-01-01T00:00:00.000</Data></Cell></Row>
            <Row><Cell><Data>bolt</Data></Cell><Cell/><Cell><Data ss:Type="Number">10</Data></Cell>
              <Cell><Data ss:Type="Number">20</Data></Cell></Row>
            <Row><Cell ss:MergeAcross="1"><Data>nut</Data></Cell>
              <Cell><Data>3</Data></Cell><Cell><Data>4</Data></Cell></Row>
            </Table></Worksheet></Workbook>
            """
    )]
    public void Printed_lists_and_pages_are_read_under_the_name_of_a_workbook(string text) =>
        Assert.Equal(Sales, Read(Text("sales.xls", text)).History());

    [Fact]
    public void A_page_with_no_table_is_refused() =>
        Assert.Contains("HTML", Fault(Text("sales.xls", "<html><body>Please sign in</body></html>")).Cause);

    private static Tables Sheet(string rows) => Tables.None.With("sales", rows.Split('|'));
}
