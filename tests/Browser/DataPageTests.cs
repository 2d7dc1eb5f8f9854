using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class DataPageTests(Site site) : PageTest(site)
{
    [Fact]
    public async Task A_wrong_entry_is_called_by_its_label_and_stays_in_the_form()
    {
        const string Label = "Seconds of quiet after forecasts";
        await PlannedAsync(Tables.Bolts, "/data");
        await page.GetByLabel(Label).FillAsync("100000");

        await page.GetByLabel(Label).PressAsync("Enter");

        await Expect(page.Locator(".refusal")).ToContainTextAsync($"\"{Label}\" cannot be 100000");
        await Expect(page.GetByLabel(Label)).ToHaveValueAsync("100000");
    }

    [Fact]
    public async Task A_batch_is_shown_within_the_menu_of_its_dataset()
    {
        await Client.AddAsync(Bolts, Tables.Bolts);
        var batch = await Client.FeedAsync(Bolts, "stock", ["item,on_hand", "bolt,5"]);

        await OpenAsync($"/batches/{batch.Id}");

        await Expect(page.Locator(".switcher summary")).ToHaveTextAsync(Bolts);
        await Expect(page.Locator(".menu [aria-current=page]")).ToHaveTextAsync("Data and policy");
    }
}
