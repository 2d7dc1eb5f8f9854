using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class EvidencePageTests(Site site) : PageTest(site)
{
    [Theory]
    [InlineData("Backtest", "stochastic", "method", "stochastic")]
    [InlineData("Service against stock", "sigma, z 1.5", "z", "1.5")]
    [InlineData("Profit against risk", "Point 2", "risk", "cvar")]
    [InlineData("Recommend", "Recommended:", "method", "")]
    public async Task A_study_is_run_and_its_choice_adopted(string study, string choice, string option, string value)
    {
        var history = Enumerable.Range(1, 20).Select(period => $"{period},bolt,{20 + period * 7 % 11}");
        await PlannedAsync(
            Tables
                .Bolts.With("settings", "name,value", "current_period,21", "horizon,2", "season_length,3")
                .Without("forecasts")
                .With("demand_history", ["period,item,quantity", .. history]),
            "/evidence"
        );

        await Button(study).ClickAsync();
        var adopt = page.Locator("tr, .notice")
            .Filter(new() { HasText = choice })
            .GetByRole(AriaRole.Link, new() { Name = "Adopt" });
        await adopt.ClickAsync(new() { Timeout = 120_000 });
        await Button("Adopt and plan").ClickAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync("Work list");

        var cycle = await Client.UntilAsync(Bolts, cycle => cycle.Reviewing is null);
        Assert.Null(cycle.Failure);

        Assert.StartsWith(value, cycle.Policy.Options[option]);
    }
}
