using Planwright.Contracts.Supply;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class ClosePageTests(Site site) : ChangeTest(site)
{
    private const string Headings = "period,item,quantity";

    [Fact]
    public async Task A_close_asks_for_missing_sales_names_its_plan_and_takes_a_closing_count()
    {
        await Client.AddAsync(
            Bolts,
            Tables.Bolts.Plus("items", "nut,2").Plus("operations", "buy,nut,1").Plus("forecasts", "1,nut,4")
        );
        var approved = await ApprovedAsync();
        await OpenAsync($"/datasets/{Bolts}/overview");
        await Link("Close 1").ClickAsync();
        await Expect(Notice("No demand has been reported for 1")).ToBeVisibleAsync();
        Assert.Null((await Client.GetCycleAsync(Bolts, Token)).Failure);
        Assert.Empty(Questions);

        await Client.ReviewedAsync(Bolts);
        await Zone("Drop the demand").SetInputFilesAsync(Csv("export.csv", Headings, "1,bolt,8"));
        await ConfirmAsync("Feed the batch", "as version 2");
        await Expect(page.Locator($".heading a[href*='{approved.Id}']")).ToBeVisibleAsync();
        await Expect(Notice("is newer, but is not approved")).ToBeVisibleAsync();
        await Expect(Notice("\"nut\" (forecast 4)")).ToBeVisibleAsync();
        await Expect(Tile("Profit")).ToHaveTextAsync("34");

        await Zone("Drop a closing count").SetInputFilesAsync(Csv("count.csv", "item,on_hand", "bolt,1"));
        await ConfirmAsync("Feed the batch", "as version 3");
        await Expect(Row("bolt").Locator("td")).ToHaveTextAsync(["bolt", "0", "10", "0", "8", "2", "1"]);
        await Button("Close 1").ClickAsync();
        await Expect(page.Locator(".refusal")).ToContainTextAsync("tick that there was none");
        await page.GetByLabel("had no demand").CheckAsync();
        await ConfirmAsync("Close 1", "restore version 3");

        await Expect(page.GetByText("34 realised")).ToBeVisibleAsync();
        Assert.Equal(1, (await Client.DatasetAsync(Bolts)).Network.Points[0].OnHand);
    }

    [Fact]
    public async Task A_month_end_count_that_was_fed_as_opening_stock_is_noticed_and_moved()
    {
        await Client.AddAsync(Bolts, Tables.Bolts.With("stock", "item,on_hand,holding_cost", "bolt,12,1"));
        await ApprovedAsync();
        await Client.FeedAsync(Bolts, "demand_history", [Headings, "1,bolt,10"]);
        await FeedAsync(Csv("stock.csv", "item,on_hand", "bolt,3"));
        await Expect(Notice("whose sales are in already")).ToContainTextAsync("Stock at the end of 1");
        await ConfirmAsync("Feed the batch", "as version 3");

        await OpenAsync($"/datasets/{Bolts}/close");
        await Expect(Tile("Service")).ToHaveTextAsync("30%");
        await ConfirmAsync("It is the closing count", "end of 1");
        await Expect(Tile("Service")).ToHaveTextAsync("100%");

        await Client.FirmAsync(Bolts, [new(Period.Parse("1"), "make", 5)], Token);
        await ConfirmAsync("Close 1", "changed meanwhile");
        await ConfirmAsync("Close 1", "is being closed");
        await Expect(page.GetByText("100% realised")).ToBeVisibleAsync();
        Assert.Equal(3, Assert.Single((await Client.DatasetAsync(Bolts)).Network.Points).OnHand);
    }
}
