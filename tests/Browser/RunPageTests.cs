using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class RunPageTests(Site site) : PageTest(site)
{
    [Fact]
    public async Task A_run_is_cancelled_and_retried_from_its_page()
    {
        var run = await Client.StartAsync(GeneratedTables.Endless, "--serve-all --gap 0 --time-limit 600");
        await OpenAsync($"/runs/{run.Id}");
        await Expect(Row("Solving")).ToContainTextAsync("Running");

        await Button("Cancel").ClickAsync();
        await Button("Retry").ClickAsync();

        await Expect(page).Not.ToHaveURLAsync($"{server.Url}/runs/{run.Id}");
        await Button("Cancel").ClickAsync();
        await Expect(page.Locator(".heading .badge")).ToHaveTextAsync("Cancelled");
    }
}
