using Planwright.Contracts.Options;
using Planwright.Gateway.Dashboard.Parts;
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

    [Fact]
    public async Task Cancel_does_not_claim_a_run_that_had_succeeded()
    {
        var run = await PlannedAsync(Tables.Bolts);
        await OpenAsync($"/runs/{run.Id}");

        // The button, as it stood on the page a moment before the run ended.
        var button = Forms.Button($"/runs/{run.Id}/cancel", "Cancel");
        await page.Locator(".menu")
            .EvaluateAsync("(menu, form) => menu.insertAdjacentHTML('beforeend', form)", $"{button}");
        await Button("Cancel").ClickAsync();

        await Expect(Toast).ToHaveTextAsync("Nothing was cancelled: the run had succeeded already.");
    }

    [Fact]
    public async Task A_review_that_is_cancelled_is_not_called_failed_and_can_be_dismissed()
    {
        await Client.AddAsync(Bolts, GeneratedTables.Endless);
        var endless = Policies.Parse("endless: --serve-all --gap 0 --time-limit 600").Options;
        await Client.SetPolicyAsync(Bolts, new() { Options = new(endless) }, Token);
        await OpenAsync($"/datasets/{Bolts}");
        await Button("Plan now").ClickAsync();

        await Button("Cancel").ClickAsync();
        await Expect(Notice("Review was cancelled")).ToHaveClassAsync("notice plain");
        await Button("Dismiss").ClickAsync();
        await page.ReloadAsync();

        await Expect(Notice("Review was cancelled")).ToBeHiddenAsync();
        await Link("Datasets").ClickAsync();
        await Expect(Row(Bolts).Locator(".badge")).ToHaveTextAsync(["Not reviewed"]);
    }
}
