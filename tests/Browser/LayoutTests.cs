using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class LayoutTests(Site site) : PageTest(site)
{
    private const string CutOff = """
        [...document.querySelectorAll("html, main :not([data-scroll]):has(> table)")]
          .some(box => box.scrollWidth > box.clientWidth + 1)
        """;

    [Fact]
    public async Task An_example_loads_with_one_click_and_every_page_fits_a_laptop_a_tablet_and_a_phone()
    {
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
            await AssertFitsAsync();
            await Expect(Button("Light or dark")).ToBeInViewportAsync();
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

    [Fact]
    public async Task Long_names_and_many_periods_fit_and_no_figure_is_lost()
    {
        var periods = Enumerable.Range(1, 30).ToList();
        await PlannedAsync(
            Tables
                .Bolts.WithLine(20_000)
                .With("settings", "name,value", "current_period,1", "horizon,30", "currency,EUR")
                .With(
                    "items",
                    "item,description,unit,price",
                    "bolt,Hexagon bolt M12 x 120 in stainless steel A4,box,10"
                )
                .With("forecasts", ["period,item,quantity", .. periods.Select(period => $"{period},bolt,12345")])
                .With(
                    "orders",
                    "order,customer,period,item,quantity,late_cost",
                    "SO-2027-000001,Northern Fasteners and Fixings Limited,1,bolt,30000,20"
                )
        );

        foreach (var address in new[] { "proposals", "orders", "item?item=bolt", "materials" })
        {
            await OpenAsync($"/datasets/{Bolts}/{address}");
            await AssertFitsAsync();
        }

        await Expect(page.Locator("main th.figure")).ToHaveTextAsync(periods.Select(period => $"{period}"));
        await page.SetViewportSizeAsync(390, 800);
        await OpenAsync($"/datasets/{Bolts}/edit");
        await Expect(page.Locator(".cell-grid tbody tr")).ToHaveCountAsync(1);
        await Button("Menu").ClickAsync();
        await Link("Plan").ClickAsync();
        await Expect(page.Locator(".grid .total")).ToBeInViewportAsync(new() { Ratio = 1 });
    }

    private async Task AssertFitsAsync()
    {
        foreach (var width in new[] { 390, 768, 1280 })
        {
            await page.SetViewportSizeAsync(width, 800);
            await page.EvaluateAsync("new Promise(requestAnimationFrame)");
            Assert.False(await page.EvaluateAsync<bool>(CutOff), $"{page.Url} is cut off at {width} px.");
        }
    }
}
