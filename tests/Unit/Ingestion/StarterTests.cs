using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Host.Commands;
using Planwright.Host.Examples;
using Planwright.Ingestion.Reading;

namespace Planwright.Tests.Unit.Ingestion;

/// <summary>The two ways to begin: with nothing but sales, or with the workbook that <c>init</c> writes.</summary>
public class StarterTests
{
    [Theory]
    [InlineData("Sheet1")]
    [InlineData("Products")]
    [InlineData("Notes")]
    public void A_sales_history_alone_gets_a_stand_in_supply_and_says_so(string name)
    {
        var tables = Tables.None.With(
            name,
            "Month,SKU,Location,Qty",
            "Jan-26,bolt,north,10",
            "Jan-26,bolt,south,5",
            "Feb-26,nut,,1"
        );
        var network = tables.Read().Network;

        Assert.Equal(
            ["make bolt at north", "make bolt at south", "make nut"],
            network.Operations.Select(operation => operation.Name)
        );
        Assert.Equal(
            [
                [0],
                [1],
                [2],
            ],
            network.Markets.Select(market => market.Points.ToArray())
        );
        Assert.Equal(
            (1, 0.5, 0.025),
            (network.Items[0].Price, network.Operations[0].UnitCost, network.Points[0].HoldingCost)
        );
        Assert.Contains(tables.Check().Warnings, warning => warning.Cause.Contains("made at once and without limit"));
    }

    [Fact]
    public void Stand_in_costs_follow_a_price_that_is_given() =>
        Assert.Equal(
            5,
            Assert.Single(Tables.Bolts.Without("stock").Without("operations").Read().Network.Operations).UnitCost
        );

    [Fact]
    public void A_year_of_order_lines_alone_is_planned_in_months()
    {
        var days = Enumerable.Range(0, 396).Select(day => $"{new DateOnly(2025, 1, 1).AddDays(day):yyyy-MM-dd},bolt,1");
        var dataset = Tables.None.With("export", days.Prepend("date,item,qty")).Read();

        Assert.Equal(("2026-02", 12), ($"{dataset.Settings.CurrentPeriod}", dataset.Settings.Horizon));
        Assert.StartsWith("2025-01 bolt 31; 2025-02 bolt 28;", dataset.History());
    }

    [Theory]
    [InlineData(null)]
    [InlineData("agrochemical")]
    public async Task Init_writes_a_clean_workbook_with_the_same_data_as_its_tables(string? example)
    {
        using var scratch = new TempFolder();
        string[] arguments =
        [
            "init",
            scratch["new/plan.xlsx"],
            .. example is null ? [] : new[] { "--example", example },
        ];
        IReadOnlyList<NamedFile> tables = (
            example is null ? Starter.Generate() : ExampleCatalogue.All[example](0)
        ).Files;

        (await Cli.RunAsync(arguments)).Succeeded();
        var (dataset, report) = DatasetReader.Read(DatasetFiles.Read(scratch["new/plan.xlsx"]));

        Assert.Empty(report.Faults.Concat(report.Warnings));
        Assert.Equal(Json.Write(SavedFiles.Read(tables)), Json.Write(dataset));
        Assert.Equal(2, (await Cli.RunAsync(arguments)).Status);
    }
}
