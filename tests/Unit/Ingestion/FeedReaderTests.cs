using System.Text;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Gateway.Results;
using Planwright.Ingestion.Reading;

namespace Planwright.Tests.Unit.Ingestion;

public class FeedReaderTests
{
    private const string Quantities = "period,item,quantity";

    private static readonly Dataset Monthly = Tables
        .None.With(
            "settings",
            "name,value",
            "current_period,2026-03",
            "horizon,2",
            "decimal_mark,comma",
            "date_order,day-first"
        )
        .With("items", "item,price", "axle,5", "bolt,10")
        .With("stock", "item,on_hand", "axle,1", "bolt,2")
        .With("operations", "operation,item", "turn,axle", "make,bolt")
        .With("forecasts", "made_in,period,item,quantity", "2026-02,2026-03,bolt,10", "2026-03,2026-03,bolt,11")
        .With("demand_history", Quantities, "2026-01,bolt,7", "2026-02,bolt,8")
        .Read();

    [Fact]
    public void Demand_for_a_new_item_leaves_the_others_theirs_and_a_late_row_corrects_history()
    {
        var (fed, report) = Feed("demand_history.csv", $"{Quantities}\n2026-03,axle,3\n2026-01,bolt,70");

        Assert.Equal(
            ["bolt 2026-01 70", "bolt 2026-02 8", "axle 2026-03 3"],
            fed.DemandHistory.Select(row =>
                $"{fed.Network.Items[fed.Network.Markets[row.Market].Item].Name} {row.Period} {row.Quantity}"
            )
        );
        Assert.All(fed.Forecasts, row => Assert.Equal(1, fed.Network.Markets[row.Market].Item));
        Assert.Contains("correct the history", Assert.Single(report.Warnings).Cause);
    }

    [Fact]
    public void A_forecast_with_no_edition_corrects_the_current_one_and_leaves_earlier_ones() =>
        Assert.Equal(
            [10, 12],
            Feed("forecasts.csv", $"{Quantities}\n2026-03,bolt,12").Fed.Forecasts.Select(row => row.Quantity)
        );

    [Theory]
    [InlineData("receipts", "period,item,quantity\n2026-04,bolt,5")]
    [InlineData("stock_counts", "period,item,quantity\n2026-04,bolt,5")]
    [InlineData("stock", "item,on_hand\nbolt,5")]
    [InlineData("firm", "period,operation,quantity\n2026-04,make,5")]
    [InlineData("production_history", "period,operation,planned,actual\n2026-03,make,6,5")]
    public void A_table_on_its_own_is_never_taken_for_demand(string table, string content)
    {
        var (fed, report) = Feed($"{table}.csv", content);

        Assert.Equal([table], report.Rows.Keys);
        Assert.Equal(Monthly.DemandHistory, fed.DemandHistory);
        Assert.NotEqual(Json.Write(Monthly), Json.Write(fed));
    }

    [Fact]
    public void A_line_adds_to_the_forecast_in_force()
    {
        var (fed, _) = Feed(
            "forecasts.csv",
            "made_in,period,item,quantity\n2026-04,2026-03,bolt,5",
            new() { Mode = FeedMode.Add }
        );

        Assert.Equal([10, 11, 16], fed.Forecasts.Select(row => row.Quantity));
    }

    [Fact]
    public void A_return_counts_though_it_comes_before_the_sales()
    {
        var returned = Feed("demand_history.csv", $"{Quantities}\n2026-03,bolt,-30", new() { Mode = FeedMode.Add }).Fed;
        var sold = Feed(
            "demand_history.csv",
            $"{Quantities}\n2026-03,bolt,100",
            new() { Mode = FeedMode.Add },
            returned
        ).Fed;

        Assert.Equal((0, 70), (returned.DemandHistory[^1].Quantity, sold.DemandHistory[^1].Quantity));
    }

    [Fact]
    public void Stock_that_follows_a_request_to_close_opens_the_next_period()
    {
        var march = Period.Parse("2026-03");
        var closing = Feed("demand_history.csv", $"{Quantities}\n2026-03,bolt,1", new() { Closes = march }).Fed;

        var counted = Feed("stock.csv", "item,on_hand\nbolt,20", into: closing).Fed;

        Assert.Equal(
            (2, new StockCount(1, march + 1, 20)),
            (counted.Network.Points[1].OnHand, Assert.Single(counted.StockCounts))
        );
        Assert.Contains(
            "no demand has been reported",
            Feed("stock.csv", "item,on_hand\nbolt,1", new() { Closes = march + 540 }).Report.Faults[0].Cause
        );
    }

    [Theory]
    [InlineData(FeedMode.Add, 1234 + 8 - 4)]
    [InlineData(FeedMode.Replace, 1234 - 4)]
    public void Order_lines_are_read_by_the_datasets_conventions(FeedMode mode, double total) =>
        Assert.Equal(
            total,
            Feed("sales.csv", "date;sku;qty\n03/02/2026;bolt;1.234\n04/02/2026;bolt;-4", new() { Mode = mode })
                .Fed.DemandHistory[1]
                .Quantity
        );

    [Theory]
    [InlineData("demand_history.csv", "period,item,quantity\n2026-02-03,bolt,1", "dated by day")]
    [InlineData("demand_history.csv", "period,item,quantity\n2026-W10,bolt,1", "counts in months")]
    [InlineData("export.csv", "period,item,quantity\n2026-03,bolt,1", "not a table that can be fed")]
    [InlineData("items.csv", "item,price\nbolt,1", "not a table that can be fed")]
    [InlineData("settings.csv", "name,value\nhorizon,9", "cannot change the dataset's settings")]
    [InlineData("stock.csv", "item,on_hand\nbolt,", "count is missing")]
    [InlineData("stock.csv", "item,site,on_hand\nbolt,moon,1", "Unknown site")]
    [InlineData("firm.csv", "period,operation,quantity\n2026-03,bake,1", "Unknown operation")]
    [InlineData("forecasts.csv", "period,item,quantity\n", "no rows")]
    [InlineData(
        "batch.json",
        """{ "forecasts": [{ "period": "2026-03", "item": "bolt" }] }""",
        "required column is missing"
    )]
    [InlineData("batch.json", """{ "forecasts": [1, 2] }""", "not an array of objects")]
    [InlineData("batch.json", """{ "forecasts": [{ "period": """, "not well-formed JSON")]
    [InlineData("batch.json", """{ "mode": "merge", "stock": [{ "item": "bolt", "on_hand": 1 }] }""", "cannot be read")]
    [InlineData(
        "batch.json",
        """{ "clozes": "2026-03", "stock": [{ "item": "bolt", "on_hand": 1 }] }""",
        "\"clozes\" is not a table"
    )]
    [InlineData("batch.json", """{ "stock": [{ "item": "bolt", "on_hand": 1e999 }] }""", "not a finite number")]
    public void A_fault_rejects_the_whole_batch(string name, string content, string says)
    {
        var (fed, report) = Feed(name, content);

        Assert.Null(fed);
        Assert.Contains(says, string.Join('\n', report.Faults));
    }

    [Theory]
    [InlineData("agrochemical")]
    [InlineData("semiconductor")]
    [InlineData("assemble")]
    [InlineData("chemical-site")]
    public void An_export_reads_back_as_the_same_dataset(string example)
    {
        var dataset = Tables.InFolder(Repository.Example(example)).Read();

        var again = Tables.Of(new DatasetTables(dataset).Files()).Read();

        Assert.Equal(
            Json.Write(dataset),
            Json.Write(again with { Settings = again.Settings with { Conventions = dataset.Settings.Conventions } })
        );
    }

    private static (Dataset Fed, CheckReport Report) Feed(
        string name,
        string content,
        BatchOptions options = null,
        Dataset into = null
    ) => FeedReader.Read(into ?? Monthly, [new NamedFile(name, Encoding.UTF8.GetBytes(content))], options ?? new());
}
