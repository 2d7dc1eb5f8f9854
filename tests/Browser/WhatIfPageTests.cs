using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class WhatIfPageTests(Site site) : PageTest(site)
{
    [Fact]
    public async Task A_what_if_stands_beside_the_plan_and_an_event_does_not_wipe_a_half_filled_form()
    {
        await PlannedAsync(Tables.Bolts.WithLine(100), "/what-if");
        await page.GetByLabel("Demand, % of today's").FillAsync("150");
        await Client.WhatIfAsync(Bolts, new("other"), Token);
        await Expect(Link("other")).ToBeVisibleAsync();

        await page.GetByLabel("Name").FillAsync("boom");
        await Button("Plan the what-if").ClickAsync();

        await Expect(Row("Expected profit").Locator("td"))
            .ToHaveTextAsync(["Expected profit", "360", "360", "540 (+180)"]);
    }
}
