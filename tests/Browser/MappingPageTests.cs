using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

/// <summary>The screen that shows what was understood of a drop, and builds a mapping.</summary>
public sealed class MappingPageTests(Site site) : PageTest(site)
{
    [Fact]
    public async Task An_ERP_export_is_mapped_with_lists_and_the_next_export_needs_no_work()
    {
        await DropExportAsync(weeks: 8, looksFirst: true);
        await Expect(Sheet("ProductVendor")).ToContainTextAsync("0.2500 · 180.0000");

        await MapAsync("Product", "items", ("ProductID", "item"), ("Name", "description"), ("ListPrice", "price"));
        await MapAsync(
            "ProductInventory",
            "stock",
            ("ProductID", "item"),
            ("LocationID", "lot"),
            ("Quantity", "on_hand")
        );
        await MapAsync(
            "SalesLines",
            "demand_history",
            ("OrderDate", "period"),
            ("ProductID", "item"),
            ("OrderQty", "quantity")
        );
        await MapAsync(
            "ProductVendor",
            "operations",
            ("ProductID", "item"),
            ("BusinessEntityID", "supplier"),
            ("AverageLeadTime", "lead_time"),
            ("StandardPrice", "unit_cost"),
            ("MinOrderQty", "min_lot")
        );
        await ChooseAsync("Unit of AverageLeadTime in ProductVendor", "days");

        // A slip shows at once, and goes when it is corrected.
        await MapAsync(
            "BillOfMaterials",
            "bom",
            ("ProductAssemblyID", "parent"),
            ("BillOfMaterialsID", "item"),
            ("PerAssemblyQty", "quantity")
        );
        await Expect(page.Locator("aside")).ToContainTextAsync("Unknown item \"3\"");
        await ChooseAsync("ComponentID in BillOfMaterials", "item");
        await Expect(List("BillOfMaterialsID in BillOfMaterials")).ToHaveValueAsync("");
        await Expect(List("ComponentID in BillOfMaterials")).ToBeFocusedAsync();
        await Expect(page.Locator("aside [role=status]")).ToHaveTextAsync("No faults");
        Assert.DoesNotContain(await Client.ListDatasetsAsync(Token), dataset => dataset.Name == "bikes");

        await Button("Save and plan").ClickAsync();
        await Link("Open the plan").ClickAsync();
        await Link("Overview").ClickAsync();
        await Expect(page.GetByLabel("What was planned")).ToContainTextAsync("4 items, 2 with demand, over 6 weeks");
        await AssertMappedAsync(start: "2026-W10");

        await DropExportAsync(weeks: 9, looksFirst: false);
        await Expect(page.Locator("h1")).ToHaveTextAsync("Replace bikes?");
        await Expect(List("Unit of AverageLeadTime in ProductVendor")).ToHaveValueAsync("days");
        await Button("Replace and plan").ClickAsync();
        await Expect(Toast).ToContainTextAsync("version 2");
        await AssertMappedAsync(start: "2026-W11");
    }

    [Fact]
    public async Task A_sheet_may_fill_a_second_table_or_be_left_out_and_its_text_stays_text()
    {
        await OpenAsync("/");
        await DropAsync(
            Tables
                .Bolts.Without("stock")
                .With("items", "item,price,<img src=x>", "bolt,10,7")
                .With("receipts", "period,item,quantity", "1,blot,5")
        );
        await Expect(page.Locator("aside [role=status]")).ToHaveTextAsync("1 fault");

        await ChooseAsync("Table of receipts", "");
        await ChooseAsync("Further table of items", "stock");
        await ChooseAsync("<img src=x> in items as stock", "on_hand");
        await Button("Save and plan").ClickAsync();
        await Expect(page.Locator("h1")).Not.ToContainTextAsync("ready to be saved");

        var dataset = await Client.DatasetAsync(Bolts);
        Assert.Equal(7, Assert.Single(dataset.Network.Points).OnHand);
        Assert.Empty(dataset.Receipts);
    }

    private async Task AssertMappedAsync(string start)
    {
        var dataset = await Client.DatasetAsync("bikes");
        var network = dataset.Network;
        var frames = Assert.Single(network.Operations, operation => operation.Supplier == "1688");
        Assert.Equal(start, $"{dataset.Settings.CurrentPeriod}");
        Assert.Equal((2, 180, 5), (frames.LeadPeriods, frames.UnitCost, frames.MinLot));
        Assert.Equal(2052, network.Points.Sum(point => point.OnHand));
        Assert.Equal(
            [1, 1, 56, 72],
            network.Operations.SelectMany(each => each.Inputs, (_, input) => input.Quantity).Order()
        );
    }

    private async Task DropExportAsync(int weeks, bool looksFirst)
    {
        await OpenAsync("/");
        await page.GetByLabel("Name of the dataset").FillAsync("bikes");
        await page.GetByLabel("Show what was understood").SetCheckedAsync(looksFirst);
        await page.Locator("input[type=file]").SetInputFilesAsync(ErpExport.Files(weeks));
    }

    private async Task MapAsync(string source, string table, params (string Heading, string Column)[] columns)
    {
        await ChooseAsync($"Table of {source}", table);
        foreach (var (heading, column) in columns)
        {
            await ChooseAsync($"{heading} in {source}", column);
        }
    }

    private async Task ChooseAsync(string label, string value)
    {
        await List(label).FocusAsync();
        await List(label).SelectOptionAsync(value);
        await Expect(page.Locator(".mapping[aria-busy=true]")).ToHaveCountAsync(0);
    }

    private ILocator List(string label) => page.GetByLabel(label, new() { Exact = true });

    private ILocator Sheet(string source) => page.GetByRole(AriaRole.Region, new() { Name = source, Exact = true });
}
