using Planwright.Contracts.Supply;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class OverviewPageTests(Site site) : PageTest(site)
{
    [Fact]
    public async Task A_feed_updates_an_open_page_and_a_close_adds_what_was_realised()
    {
        await PlannedAsync(Tables.Bolts, "/overview");
        await Client.SetPolicyAsync(
            Bolts,
            new()
            {
                OnForecast = true,
                DebounceSeconds = 0,
                AutoApprove = true,
            },
            Token
        );
        await Expect(page.Locator("#link-state")).ToHaveTextAsync("Live");
        await page.EvaluateAsync("window.wasNotReloaded = true");

        await Client.FeedAsync(Bolts, "forecasts", ["period,item,quantity", "2,bolt,30"]);
        await Expect(Tile("Expected profit")).ToHaveTextAsync("420");
        await Expect(Row("forecasts")).ToContainTextAsync("just now");

        await Client.FeedAsync(Bolts, "demand_history", ["period,item,quantity", "1,bolt,20"]);
        await Client.CloseAsync(Bolts, Period.Parse("1"), Token);
        await Expect(page.GetByText("50% realised")).ToBeVisibleAsync();
        Assert.True(await page.EvaluateAsync<bool>("window.wasNotReloaded"));
    }
}
