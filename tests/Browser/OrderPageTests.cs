using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

/// <summary>The pages that follow an order: its promise, its pegging, and its part in the monthly meeting.</summary>
public sealed class OrderPageTests(Site site) : PageTest(site)
{
    private static readonly Tables Wire = Tables
        .Bolts.With("items", "item,price,category", "bolt,10,<b>Goods", "wire,,Parts")
        .With("operations", "operation,item,unit_cost,lead_time", "make,bolt,4,0", "buy,wire,1,3")
        .With("bom", "operation,item,quantity", "make,wire,1")
        .With("stock", "item,on_hand,holding_cost", "bolt,0,1", "wire,15,0")
        .With("receipts", "order,period,item,quantity", "PO-1,3,wire,90");

    [Fact]
    public async Task A_promise_is_booked_pegged_both_ways_and_seen_at_the_meeting()
    {
        await Client.ApproveAsync(Bolts, (await PlannedAsync(Wire, "/item?item=bolt")).Id, Token);
        await Link("Ask for a promise").ClickAsync();
        await page.GetByLabel("Quantity").FillAsync("50");
        await page.GetByLabel("Wanted by").SelectOptionAsync("2");
        await Button("Ask").ClickAsync();

        await Expect(Tile("Earliest")).ToHaveTextAsync("3");
        await Expect(Tile("By 2")).ToHaveTextAsync("15");
        await page.GetByLabel("Order number").FillAsync("SO-1");
        await Button("Book the order").ClickAsync();
        await Expect(page.GetByText("booked 15 in 2 and 35 in 3")).ToBeVisibleAsync();

        await Client.ReviewedAsync(Bolts);
        await OpenAsync($"/datasets/{Bolts}/item?item=wire");
        await Expect(Row("Expedite to 2")).ToContainTextAsync("PO-1");
        await Row("Open order PO-1").GetByText("order SO-1").ClickAsync();
        await Expect(Row("Open order PO-1").Locator("td")).ToContainTextAsync(["wire", "PO-1", "3", "35", "90"]);

        await Link("Monthly meeting").ClickAsync();
        await Expect(
                page.Locator("tbody", new() { HasText = "<b>Goods" })
                    .Locator("tr", new() { HasText = "Demand" })
                    .Locator("td")
            )
            .ToHaveTextAsync(["100", "200", "350+50", "650+50"]);
    }
}
