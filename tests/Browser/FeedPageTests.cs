using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class FeedPageTests(Site site) : ChangeTest(site)
{
    private const string Headings = "period,item,quantity";

    [Fact]
    public async Task Lines_that_are_dropped_twice_are_added_once_unless_a_replace_has_dropped_them()
    {
        var lines = Csv("demand_history.csv", Headings, "1,bolt,5");
        await Client.AddAsync(Bolts, Tables.Bolts);
        await FeedAsync(lines, "add");
        await ConfirmAsync("Feed the batch", "as version 2");
        await FeedAsync(lines, "add");
        await Expect(Toast).ToContainTextAsync("added already, in version 2");

        await Client.ReplaceAsync(Bolts, Tables.Bolts.WithLine(50).Files, Token);
        await FeedAsync(lines, "add");
        await Expect(Notice("version 3 then replaced")).ToBeVisibleAsync();
        await ConfirmAsync("Feed the batch", "as version 4");
        await FeedAsync(lines, "add");
        await Expect(Toast).ToContainTextAsync("added already, in version 4");

        Assert.Equal(5, (await Client.DatasetAsync(Bolts)).DemandHistory.Sum(row => row.Quantity));
    }

    [Fact]
    public async Task Back_clears_the_list_and_a_sales_file_that_is_read_as_stock_says_so()
    {
        await Client.AddAsync(Bolts, Tables.Bolts);
        await OpenDataAsync();
        await page.GetByLabel("The file holds").SelectOptionAsync("stock");
        await Zone("Drop forecasts").SetInputFilesAsync(Csv("count.csv", "item,quantity", "bolt,7"));
        await ConfirmAsync("Feed the batch", "as version 2");
        await page.GoBackAsync();
        await Expect(page.GetByLabel("The file holds")).ToHaveValueAsync("");

        await page.GetByLabel("The file holds").SelectOptionAsync("stock");
        await Zone("Drop forecasts").SetInputFilesAsync(Csv("sales.csv", Headings, "1,bolt,30"));
        await Expect(Row("named like demand_history, but is read as stock")).ToBeVisibleAsync();

        await page.GetByLabel("The file holds").SelectOptionAsync("demand_history");
        await Expect(Change("quantity 30").First).ToHaveTextAsync("Added");
        await ConfirmAsync("Feed the batch", "as version 3");
        Assert.Equal(7, Assert.Single((await Client.DatasetAsync(Bolts)).Network.Points).OnHand);
    }

    [Fact]
    public async Task A_second_file_shows_the_figures_that_it_replaces_and_can_be_undone()
    {
        await Client.AddAsync(Bolts, Tables.Bolts);
        await Client.FeedAsync(Bolts, "demand_history", [Headings, "1,bolt,8"]);

        await FeedAsync(Csv("sales.csv", Headings, "1,bolt,3"));
        await Expect(Change("bolt")).ToHaveTextAsync(["Changed", "bolt, 1", "quantity 8", "quantity 3"]);
        await Expect(Notice("overwrites")).ToContainTextAsync("Version 2");
        Assert.Equal(2, await LatestVersionAsync());
        await ConfirmAsync("Feed the batch", "as version 3");

        await Link("Go back to version 2").ClickAsync();
        await ConfirmAsync("Restore and plan", "restored as version 4");
        Assert.Equal(8, Assert.Single((await Client.DatasetAsync(Bolts)).DemandHistory).Quantity);
    }

    [Fact]
    public async Task A_whole_list_shows_the_rows_that_it_lacks()
    {
        const string Orders = "order,period,item,quantity";
        await Client.AddAsync(Bolts, Tables.Bolts.With("receipts", Orders, "PO-1,1,bolt,4", "PO-2,2,bolt,6"));

        await FeedAsync(Csv("receipts.csv", Orders, "PO-2,2,bolt,6"), "complete");

        await Expect(Change("PO-1").First).ToHaveTextAsync("Removed");
    }

    [Fact]
    public async Task A_retry_says_that_it_would_be_rejected_again_and_later_that_it_is_older_than_the_data()
    {
        await Client.AddAsync(Bolts, Tables.Bolts);
        var rejected = await Client.FeedAsync(Bolts, "forecasts", [Headings, "1,bolt,5", "1,nut,5"]);
        await OpenAsync($"/batches/{rejected.Id}");
        await Link("Retry").ClickAsync();
        await Expect(Notice("rejected again")).ToBeVisibleAsync();
        await Expect(page.Locator(".notice.good")).ToHaveCountAsync(0);

        await Client.AddAsync(Bolts, Tables.Bolts.Plus("items", "nut,1").Plus("operations", "buy,nut,0.5"));
        await Client.FeedAsync(Bolts, "forecasts", [Headings, "1,bolt,99"]);
        await page.ReloadAsync();
        await Expect(Notice("older than figures")).ToBeVisibleAsync();
        await Expect(Change("quantity 99").Last).ToHaveTextAsync("quantity 5");
        await ConfirmAsync("Feed the batch", "as version 4");
    }
}
