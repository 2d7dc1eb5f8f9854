using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class LayoutTests(Site site) : PageTest(site)
{
    [Fact]
    public async Task An_example_loads_with_one_click_and_every_page_fits_a_tablet_in_the_dark()
    {
        await page.SetViewportSizeAsync(768, 1024);
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await OpenAsync("/");
        await page.Locator(".example", new() { HasText = "Semiconductors" }).GetByRole(AriaRole.Button).ClickAsync();
        await Expect(Tile("To buy")).ToBeVisibleAsync();

        foreach (
            var address in await page.Locator(".group > a")
                .EvaluateAllAsync<string[]>("links => links.map(link => link.pathname)")
        )
        {
            Assert.True((await page.GotoAsync(server.Url + address)).Ok, address);
            Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), address);
            Assert.True(
                await page.EvaluateAsync<bool>("[...document.images].every(image => image.naturalWidth > 0)"),
                address
            );
            await Expect(page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(15, 21, 29)");
        }

        await OpenAsync("/datasets/semiconductor/network");
        await Expect(page.GetByText("The loop settled after")).ToBeVisibleAsync();
        await page.Locator(".map a", new() { HasText = "semi-01" }).Locator("circle").ClickAsync();
        await Expect(page.Locator(".map figcaption")).ToContainTextAsync("around semi-01");
    }
}
