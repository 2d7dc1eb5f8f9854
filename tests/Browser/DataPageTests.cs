using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class DataPageTests(Site site) : PageTest(site)
{
    [Fact]
    public async Task Lines_that_are_dropped_twice_are_added_once()
    {
        var lines = new FilePayload
        {
            Name = "demand_history.csv",
            MimeType = "text/csv",
            Buffer = "period,item,quantity\n1,bolt,5\n"u8.ToArray(),
        };
        await PlannedAsync(Tables.Bolts);

        foreach (var answer in new[] { "It brought 1 row", "These lines were added already" })
        {
            await OpenAsync($"/datasets/{Bolts}/data");
            await page.Locator("select[name=mode]").SelectOptionAsync("add");
            await page.Locator("input[type=file]").First.SetInputFilesAsync(lines);
            await Expect(page.GetByText(answer).First).ToBeVisibleAsync();
        }

        Assert.Equal(5, (await Client.DatasetAsync(Bolts)).DemandHistory.Sum(row => row.Quantity));
    }
}
