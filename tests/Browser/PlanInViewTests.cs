using Microsoft.Playwright;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Gateway.Dashboard;
using Planwright.Gateway.Dashboard.Parts;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

/// <summary>Every page says which plan it shows, shows only that one, and says when it is out of date.</summary>
public sealed class PlanInViewTests(Site site) : PageTest(site)
{
    private ILocator Name => page.Locator(".plan-name");

    [Fact]
    public async Task A_link_keeps_its_plan_and_its_own_figures_across_tabs_and_searches()
    {
        var old = await PlannedAsync(Tables.Bolts, "/plan");
        await Link("Link to this plan").ClickAsync();
        await Expect(page).ToHaveURLAsync($"{Url}/datasets/{Bolts}/plan?run={old.Id}");

        await Client.FirmAsync(Bolts, [new(Period.Parse("1"), "make", 25)], Token);
        await Expect(Notice("The data has changed since this plan")).ToBeVisibleAsync();
        await Expect(page.Locator(".grid td")).ToHaveTextAsync(["10→ 25", "20", "30", "60"]);
        var latest = await Client.ReviewedAsync(Bolts);
        await Expect(page.Locator(".grid td")).ToHaveTextAsync(["10", "20", "30", "60"]);

        foreach (var tab in Tab.OfDataset)
        {
            await page.Locator(".menu").GetByRole(AriaRole.Link, new() { Name = tab.Label, Exact = true }).ClickAsync();
            await Expect(page).ToHaveURLAsync(Url + Links.Dataset(Bolts, tab.Path, ("run", old.Id)));
            var named = Name.Filter(new() { HasText = NameOf(old) });
            await Expect(named.Or(Notice("this page shows how things stand today"))).ToBeVisibleAsync();
            await Expect(Notice("This is not the latest plan")).ToHaveCountAsync(await named.CountAsync());
        }

        await Link("Proposals").ClickAsync();
        await page.GetByRole(AriaRole.Searchbox).FillAsync("bol");
        await Expect(page).ToHaveURLAsync($"{Url}/datasets/{Bolts}/proposals?run={old.Id}&q=bol");
        await Expect(Link("Open the latest")).ToHaveAttributeAsync("href", $"/datasets/{Bolts}/proposals?q=bol");
        await Link("Open the latest").ClickAsync();
        await Expect(Name).ToHaveTextAsync(NameOf(latest));
    }

    [Fact]
    public async Task The_approved_plan_is_found_after_a_re_plan_and_is_what_a_new_one_is_compared_with()
    {
        var approved = await PlannedAsync(Tables.Bolts);
        await Button("Approve").ClickAsync();
        await Expect(Toast).ToContainTextAsync("is in force, approved by local");
        var approvedAt = (await Client.GetCycleAsync(Bolts, Token)).Published.ApprovedAt.Value;
        Assert.True(approvedAt > approved.EndedAt);
        await Expect(page.Locator(".heading time").First).ToHaveAttributeAsync("datetime", $"{approvedAt:O}");

        await Client.SetPolicyAsync(Bolts, new() { Options = new() { ["capacity-factor"] = "0.7" } }, Token);
        await Expect(Notice("The standing policy has changed since this plan")).ToBeVisibleAsync();
        await Client.ReviewedAsync(Bolts);
        await Client.WaitAsync((await Client.StartAsync(new RunRequest(Bolts), Token)).Id, Token);
        var latest = await Client.ReviewedAsync(Bolts);
        await Expect(Name).ToHaveTextAsync(NameOf(latest));
        await Expect(page.Locator(".standing .warn")).ToHaveCountAsync(0);
        await Expect(Link("What changed")).ToHaveAttributeAsync("href", Links.Comparison(approved.Id, latest.Id));
        await Expect(Notice("In force")).ToContainTextAsync($"{NameOf(approved)}, approved by local");

        await Link("Open the approved plan").ClickAsync();
        await Expect(Name).ToHaveTextAsync(NameOf(approved));
    }

    [Fact]
    public async Task An_address_that_is_cut_off_says_so_and_leads_on()
    {
        var run = await PlannedAsync(Tables.Bolts);

        foreach (var tab in new[] { Tab.Plan, Tab.WhatIf })
        {
            await OpenAsync(Links.Dataset(Bolts, tab.Path, ("run", run.Id))[..^5]);
            await Expect(Notice("It may have been cut off")).ToBeVisibleAsync();
            await Link("Open this page anew").ClickAsync();
            await Expect(Name).ToHaveTextAsync(NameOf(run));
        }

        await OpenAsync($"/datasets/{Bolts}/propo");
        await Link($"Open {Bolts}").ClickAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync("Work list");
    }

    private static string NameOf(RunInfo run) => $"Plan {$"{run.Id}"[^6..]} on version {run.Version}";
}
