using Microsoft.Playwright;
using Planwright.Contracts.Api;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class PolicyPageTests(Site site) : ChangeTest(site)
{
    private static Tables WithHistory =>
        Tables
            .Bolts.WithLine(40)
            .With("settings", "name,value", "current_period,21", "horizon,2", "season_length,3")
            .Without("forecasts")
            .With(
                "demand_history",
                [
                    "period,item,quantity",
                    .. Enumerable.Range(1, 20).Select(period => $"{period},bolt,{20 + period * 7 % 11}"),
                ]
            );

    [Fact]
    public async Task Two_planners_keep_each_other_s_changes_and_are_asked_where_they_clash()
    {
        await Client.AddAsync(Bolts, Tables.Bolts);
        await OpenDataAsync();
        await page.GetByLabel("Approve each plan").CheckAsync();
        await Client.SetPolicyAsync(Bolts, new() { Schedule = "0 6 * * MON" }, Token);
        await ConfirmAsync("Save the policy", "is kept: \"Schedule");
        Assert.True(await PolicyAsync() is { Schedule: "0 6 * * MON", AutoApprove: true });

        await page.GetByLabel("Schedule").FillAsync("0 7 * * TUE");
        await Client.SetPolicyAsync(Bolts, await PolicyAsync() with { Schedule = "0 8 * * WED" }, Token);
        await ConfirmAsync("Save the policy", "not saved yet");
        await Expect(Row("Schedule").Locator("td")).ToContainTextAsync(["Changed", "0 8 * * WED", "0 7 * * TUE"]);
        await ConfirmAsync("Change the policy", "The policy is saved");
        Assert.Equal("0 7 * * TUE", (await PolicyAsync()).Schedule);

        await Link("Go back to the policy before").ClickAsync();
        await ConfirmAsync("Change the policy", "The policy is saved");
        Assert.Equal("0 8 * * WED", (await PolicyAsync()).Schedule);
    }

    [Fact]
    public async Task A_study_runs_with_the_policy_s_other_options_and_adopting_it_keeps_them()
    {
        await Client.AddAsync(Bolts, WithHistory);
        var options = new OptionDictionary { ["capacity-factor"] = "0.5", ["safety-stock"] = "sigma" };
        await Client.SetPolicyAsync(Bolts, new() { Options = options, AutoApprove = true }, Token);

        await AdoptAsync("Backtest", "stochastic");
        await Expect(Row("--capacity-factor")).ToContainTextAsync("Kept");
        await Expect(Row("--safety-stock")).ToContainTextAsync("Removed");
        await Expect(Notice("The study ran with")).ToHaveCountAsync(0);
        await ConfirmAsync("Adopt and plan", "standing policy");

        var published = (await Client.UntilAsync(Bolts, cycle => cycle.Published is not null)).Published;
        var run = await Client.WaitAsync(published.Run, Token);
        Assert.Equal("0.5", run.Options["capacity-factor"]);
        Assert.Equal("stochastic", run.Options["method"]);
    }

    [Fact]
    public async Task An_adopted_attitude_to_risk_still_plans_after_the_stock_has_changed()
    {
        await Client.AddAsync(Bolts, WithHistory.With("stock", "item,on_hand,holding_cost", "bolt,30,1"));
        await AdoptAsync("Profit against risk", "Point 1");
        await Expect(Notice("removes 100% of the risk")).ToBeVisibleAsync();
        await ConfirmAsync("Adopt and plan", "standing policy");

        await Client.FeedAsync(Bolts, "stock", ["item,on_hand", "bolt,0"]);

        Assert.Equal(RunStatus.Succeeded, (await Client.ReviewedAsync(Bolts)).Status);
        Assert.DoesNotContain("risk-limit", (await PolicyAsync()).Options.Keys);
    }

    [Fact]
    public async Task A_webhook_is_not_doubled_by_a_reload_of_its_secret_or_by_a_second_entry()
    {
        await UseOwnServerAsync(usual => usual with { Security = new() { WebhookHosts = ["127.0.0.1"] } });
        await OpenAsync("/access");
        await AddAsync();
        await Expect(page.Locator(".secret")).ToBeVisibleAsync();

        await page.ReloadAsync();
        await AddAsync();

        await Expect(page.Locator(".refusal")).ToContainTextAsync("would send it twice");
        Assert.Single(await server.GetAsync<WebhookInfo[]>("webhooks"));

        async Task AddAsync()
        {
            await page.Locator("[name=url]").FillAsync($"{Url}/never-called");
            await Button("Add a webhook").ClickAsync();
        }
    }

    private async Task<ReviewPolicy> PolicyAsync() => (await Client.GetCycleAsync(Bolts, Token)).Policy;

    private async Task AdoptAsync(string study, string choice)
    {
        await OpenAsync($"/datasets/{Bolts}/evidence");
        await Button(study).ClickAsync();
        await Row(choice).GetByRole(AriaRole.Link, new() { Name = "Adopt" }).ClickAsync(new() { Timeout = 120_000 });
    }
}
