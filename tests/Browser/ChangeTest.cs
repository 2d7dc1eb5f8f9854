using System.Text;
using Microsoft.Playwright;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

/// <summary>What the tests of previews share.</summary>
public abstract class ChangeTest(Site site) : PageTest(site)
{
    protected ILocator Title => page.Locator("h1");

    protected static FilePayload Csv(string name, params string[] lines) =>
        new()
        {
            Name = name,
            MimeType = "text/csv",
            Buffer = Encoding.UTF8.GetBytes(string.Join('\n', lines)),
        };

    protected ILocator Zone(string title) => page.Locator(".drop", new() { HasText = title }).Locator("input");

    /// <summary>The cells of the preview's line for a row.</summary>
    protected ILocator Change(string row) => page.Locator(".changes details tr", new() { HasText = row }).Locator("td");

    protected Task OpenDataAsync() => OpenAsync($"/datasets/{Bolts}/data");

    protected async Task FeedAsync(FilePayload file, string? mode = null)
    {
        await OpenDataAsync();
        await page.GetByLabel("Its rows").SelectOptionAsync(mode ?? "");
        await Zone("Drop forecasts").SetInputFilesAsync(file);
    }

    protected async Task ConfirmAsync(string button, string outcome)
    {
        await Button(button).ClickAsync();
        await Expect(Toast).ToContainTextAsync(outcome);
    }

    protected async Task<int> LatestVersionAsync() =>
        (await Client.ListDatasetsAsync(Token)).Single(dataset => dataset.Name == Bolts).Version;

    protected async Task<RunInfo> ApprovedAsync()
    {
        var run = await Client.ReviewedAsync(Bolts);
        await Client.ApproveAsync(Bolts, run.Id, Token);
        return run;
    }

    protected async Task ClosedAsync(int period, int demand)
    {
        await ApprovedAsync();
        await Client.FeedAsync(Bolts, "demand_history", ["period,item,quantity", $"{period},bolt,{demand}"]);
        await Client.CloseAsync(Bolts, Period.Parse($"{period}"), Token);
        await Client.UntilAsync(Bolts, cycle => $"{cycle.CurrentPeriod}" == $"{period + 1}" && cycle.Reviewing is null);
    }
}
