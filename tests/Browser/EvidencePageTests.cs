using Microsoft.Playwright;
using Planwright.Contracts.Api;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class EvidencePageTests(Site site) : PageTest(site)
{
    private static readonly Tables WithHistory = Tables
        .Bolts.With("settings", "name,value", "current_period,21", "horizon,2", "season_length,3")
        .Without("forecasts")
        .With(
            "demand_history",
            [
                "period,item,quantity",
                .. Enumerable.Range(1, 20).Select(period => $"{period},bolt,{20 + period * 7 % 11}"),
            ]
        );

    [Theory]
    [InlineData("Backtest", "stochastic", "method", "stochastic")]
    [InlineData("Service against stock", "sigma, z 1.5", "z", "1.5")]
    [InlineData("Profit against risk", "Point 2", "risk", "cvar")]
    [InlineData("Recommend", "Recommended:", "method", "")]
    public async Task A_study_is_run_and_its_choice_adopted(string study, string choice, string option, string value)
    {
        await PlannedAsync(WithHistory, "/evidence");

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

        await Link("Evidence").ClickAsync();
        await Expect(page.Locator("tr, .notice").Filter(new() { HasText = choice }).Locator(".badge"))
            .ToHaveTextAsync("The standing policy");
    }

    [Fact]
    public async Task Failed_studies_hide_no_good_one_and_no_other_dataset_can_show_or_adopt_it()
    {
        var other = $"{Bolts}-other";
        await Client.AddAsync(other, WithHistory);
        await Client.AddAsync(Bolts, WithHistory);
        var good = await BacktestAsync("20");
        await Client.FeedAsync(Bolts, "stock", ["item,on_hand", "bolt,5"]);
        for (var count = 0; count < 6; count++)
        {
            Assert.Equal(RunStatus.Failed, (await BacktestAsync("90")).Status);
        }

        await OpenAsync($"/datasets/{Bolts}/evidence");
        await Expect(page.Locator(".plan-name")).ToHaveTextAsync("Backtest on version 1");
        await Expect(Notice("The data has changed since this study")).ToBeVisibleAsync();
        await Expect(Notice("Backtest failed")).ToHaveCountAsync(1);

        foreach (var address in new[] { "evidence?run=", "evidence?study=", "adopt?choice=stochastic&study=" })
        {
            await OpenAsync($"/datasets/{other}/{address}{good.Id}");
            await Expect(Notice($"names a run of {Bolts}, and not of {other}")).ToBeVisibleAsync();
        }
    }

    private async Task<RunInfo> BacktestAsync(string from)
    {
        var request = new RunRequest(Bolts, RunCommand.Backtest, Options: new() { ["from"] = from });
        return await Client.WaitAsync((await Client.StartAsync(request, Token)).Id);
    }
}
