using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Planwright.Contracts.Supply;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class WhatIfPageTests(Site site) : PageTest(site)
{
    [Fact]
    public async Task A_what_if_stands_beside_the_plan_and_an_event_does_not_wipe_a_half_filled_form()
    {
        await PlannedAsync(Tables.Bolts.WithLine(100), "/what-if");
        await page.GetByLabel("Demand, % of today's").FillAsync("150");
        await Client.WhatIfAsync(Bolts, new("other"), Token);
        await Expect(Link("other")).ToBeVisibleAsync();

        await page.GetByLabel("Name").FillAsync("boom");
        await Button("Plan the what-if").ClickAsync();

        await Expect(Profits).ToHaveTextAsync(["360", "360", "540 (+180)"]);
    }

    [Fact]
    public async Task What_ifs_keep_their_names_and_all_stand_beside_the_plan()
    {
        string[] names = ["demand +10%", "пик", "спад", "demand -10%", "fifth", "sixth"];
        await PlannedAsync(Tables.Bolts, "/what-if");

        foreach (var name in names)
        {
            await AddAsync(name);
            await Expect(Link(name)).ToBeVisibleAsync();
        }

        await Expect(page.Locator("section tbody td:first-child")).ToHaveTextAsync(["The real plan", .. names]);
        await AddAsync("пик");
        await Expect(page.Locator(".refusal")).ToContainTextAsync("There is a what-if \"пик\" already");

        await Link("пик").ClickAsync();
        await Expect(Notice("This is the what-if")).ToContainTextAsync("пик");
        await Button("Approve").ClickAsync();
        await Expect(Toast).ToContainTextAsync("is in force");
        Assert.Contains("every webhook for all datasets", Assert.Single(Questions));
    }

    [Fact]
    public async Task A_what_if_of_older_data_is_not_subtracted_until_it_is_repeated()
    {
        var first = await PlannedAsync(Tables.Bolts.WithLine(10), "/what-if");
        await page.GetByLabel("Capacity, % of today's").FillAsync("110");
        await AddAsync("more");
        await Expect(Profits).ToHaveTextAsync(["180", "197 (+17)"]);

        await Client.ApproveAsync(Bolts, first.Id, Token);
        await Client.FeedAsync(Bolts, "demand_history", ["period,item,quantity", "1,bolt,10"]);
        await Client.CloseAsync(Bolts, Period.Parse("1"), Token);
        await Expect(Row("Not compared"))
            .ToContainTextAsync("It is a copy of version 1, and the real plan is on version 3");
        await Expect(Profits).ToHaveCountAsync(0);

        await Link("Compare on version 1").ClickAsync();
        await Expect(Profits).ToHaveTextAsync(["180", "197 (+17)"]);
        await Button("Repeat on version 3").ClickAsync();
        await Expect(page.Locator(".plan-name")).ToContainTextAsync("version 3");
        await Expect(Profits).ToHaveTextAsync([new Regex(@"^\d+$"), new Regex(@"\(\+\d+\)")]);
        await Expect(Link("more")).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task A_what_if_that_fails_lists_the_limits_that_conflict()
    {
        await PlannedAsync(Tables.Bolts.WithLine(30), "/what-if");
        await page.GetByLabel("Capacity, % of today's").FillAsync("10");
        await page.GetByLabel("Other options").FillAsync("--serve-all");

        await AddAsync("tight");

        await Expect(Row("These limits conflict").Locator("li", new() { HasText = "line" }).First).ToBeVisibleAsync();
    }

    private ILocator Profits => page.Locator("section tbody td:nth-child(2)");

    private async Task AddAsync(string name)
    {
        await page.GetByLabel("Name").FillAsync(name);
        await Button("Plan the what-if").ClickAsync();
        await Expect(page.Locator("form[aria-busy=true]")).ToHaveCountAsync(0);
    }
}
