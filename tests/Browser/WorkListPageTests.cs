using Microsoft.Playwright;
using Planwright.Contracts.Api;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class WorkListPageTests(Site site) : PageTest(site)
{
    private static readonly Tables Shop = Tables
        .Bolts.Plus("items", "nut,10")
        .Plus("stock", "nut,1")
        .With(
            "operations",
            "operation,item,supplier,unit_cost,lot_multiple",
            "buy,bolt,Acme,4,5",
            "buy-nut,nut,<b>Brass,2,"
        )
        .Plus("forecasts", "1,nut,7");

    [Fact]
    public async Task A_proposal_is_changed_released_downloaded_and_withdrawn()
    {
        await PlannedAsync(Shop);
        var quantity = page.GetByLabel("Buy bolt in 1: quantity");

        await quantity.FillAsync("12");
        await Button("Release ticked").ClickAsync();
        await Expect(page.Locator(".refusal")).ToContainTextAsync("The next that is allowed is 15");
        await quantity.FillAsync("15");
        await Button("Release ticked").DblClickAsync();

        await Expect(Row("Acme")).ToContainTextAsync("released");
        var sheet = await page.RunAndWaitForDownloadAsync(() => Link("Acme 60").ClickAsync());
        Assert.StartsWith("Acme", sheet.SuggestedFilename);
        await Button("Withdraw all").ClickAsync();
        await Expect(Row("Acme")).ToContainTextAsync("withdrawn");
        Assert.Equal(
            15,
            Assert.Single(Assert.Single(await Client.ListReleasesAsync(Bolts, cancellation: Token)).Lines).Quantity
        );
    }

    [Fact]
    public async Task Lines_are_filtered_and_marked_and_an_outdated_plan_asks_first()
    {
        await PlannedAsync(Shop);
        await page.GetByLabel("Buy bolt in 1", new() { Exact = true }).CheckAsync();
        await Button("Mark as seen").ClickAsync();
        await Expect(Row("Acme")).ToHaveCountAsync(0);
        await page.GetByLabel("Show").SelectOptionAsync("all");
        await Expect(Row("Acme")).ToContainTextAsync("Seen by local");
        await page.GetByLabel("Supplier").SelectOptionAsync("<b>Brass");
        await Expect(Row("Acme")).ToHaveCountAsync(0);

        await page.GetByLabel("Tick all").CheckAsync();
        await Client.FeedAsync(Bolts, "forecasts", ["period,item,quantity", "2,bolt,30"]);
        await Button("Release ticked").ClickAsync();
        await Expect(Notice("This plan is outdated.")).ToBeVisibleAsync();
        Assert.Empty(await Client.ListReleasesAsync(Bolts, cancellation: Token));
        await Button("Release anyway").ClickAsync();

        await Expect(Row("<b>Brass")).ToContainTextAsync("released");
    }

    [Fact]
    public async Task Pasted_cells_are_saved_as_one_version_and_a_clash_asks_first()
    {
        await PlannedAsync(Shop, "/edit");
        await PasteAsync(page.GetByLabel("bolt, 2"), "21\t31\r\n8\t9\r\n");
        await Expect(page.GetByText("4 not saved")).ToBeVisibleAsync();
        await page.GetByLabel("Note", new() { Exact = true }).FillAsync("A fair");
        var theirs = new FigureChange(EditFields.Forecast, "nut")
        {
            Period = Contracts.Supply.Period.Parse("3"),
            Value = 50,
        };
        await Client.EditAsync(Bolts, new(1) { Changes = [theirs] }, Token);

        await Button("Save").ClickAsync();
        await Expect(Notice("is now 50")).ToBeVisibleAsync();
        await Button("Save mine").ClickAsync();

        await Expect(page.GetByLabel("nut, 3")).ToHaveValueAsync("9");
        await Row("A fair").GetByRole(AriaRole.Button).ClickAsync();
        await Expect(page.GetByLabel("nut, 3")).ToHaveValueAsync("50");
        await Expect(page.GetByLabel("bolt, 2")).ToHaveValueAsync("");
        await Expect(page.GetByLabel("bolt, 2")).ToHaveAttributeAsync("placeholder", "20");
    }

    private static async Task PasteAsync(ILocator field, string text) =>
        await field.EvaluateAsync(
            """
            (field, text) => {
              const clipboardData = new DataTransfer();
              clipboardData.setData("text/plain", text);
              field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
            }
            """,
            text
        );
}
