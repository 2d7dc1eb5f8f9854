using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class HomePageTests(Site site) : PageTest(site)
{
    [Fact]
    public async Task A_dropped_dataset_shows_its_faults_by_cell_and_is_planned_once_mended()
    {
        await OpenAsync("/");
        await DropAsync(Tables.Bolts.Plus("forecasts", "1,blot,1"));
        await Expect(page.Locator("tbody tr").First.Locator("td"))
            .ToContainTextAsync(["forecasts", "5", "item", "\"blot\"", "\"bolt\"?"]);

        await DropAsync(Tables.Bolts);

        await Expect(Tile("To make and ship")).ToHaveTextAsync("40");
        await Expect(page).ToHaveURLAsync($"{server.Url}/datasets/{Bolts}");
    }

    [Fact]
    public async Task The_starter_workbook_can_be_dropped_as_it_is()
    {
        await OpenAsync("/");
        await (await page.RunAndWaitForDownloadAsync(() => Link("starter workbook").ClickAsync())).SaveAsAsync(
            scratch["mine.xlsx"]
        );

        await page.Locator("input[type=file]").SetInputFilesAsync(scratch["mine.xlsx"]);

        await Expect(Tile("To buy")).ToBeVisibleAsync();
    }
}
