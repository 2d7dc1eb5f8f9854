using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using Planwright.Common.Hosting;
using Planwright.Contracts.Api;
using Planwright.Coordinator.Events;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

/// <summary>Keys and webhooks, and what Health and the audit trail say of them. Time is moved on by hand.</summary>
public sealed class AccessPageTests(Site site) : PageTest(site)
{
    private readonly FastClock clock = new();
    private RecordingServer receiver;

    protected override bool SharesServer => false;

    [Fact]
    public async Task A_wrong_entry_is_named_and_the_form_is_kept()
    {
        await StartAsync();
        await server.NewKeyAsync("erp", "viewer");
        await page.GetByLabel("Name").FillAsync("ERP");
        await page.GetByLabel("Role").SelectOptionAsync("feed");
        await Button("Make a key").ClickAsync();
        await Expect(Refusal("/keys")).ToContainTextAsync("in small or capital letters");
        await Expect(page.GetByLabel("Name")).ToHaveValueAsync("ERP");
        await Expect(page.GetByLabel("Role")).ToHaveValueAsync("feed");

        var port = Loopback.FreePort();
        await AddWebhookAsync($"http://127.0.0.1:{port}/orders", EventTypes.AdminActed);
        await Expect(Refusal("/webhooks")).ToContainTextAsync("would never be called");
        await page.GetByLabel("Event").SelectOptionAsync(EventTypes.PlanPublished);
        await Button("Add a webhook").ClickAsync();
        await Expect(Refusal("/webhooks")).ToContainTextAsync($"Port {port} is not allowed");
        Assert.Empty(await server.GetAsync<WebhookInfo[]>("webhooks"));

        await server.NewKeyAsync(new string('k', DatasetNames.Longest), "viewer");
        await Expect(Row("kkk").GetByRole(AriaRole.Button)).ToBeInViewportAsync(new() { Ratio = 1 });
    }

    [Fact]
    public async Task A_failing_webhook_is_seen_without_a_reload_until_a_replay_works()
    {
        await StartAsync();
        var address = $"{receiver.Url}/orders";
        await AddWebhookAsync($"{address}?token=hidden", EventTypes.PlanProposed);
        await Link("Done").ClickAsync();
        await Expect(Row(address)).ToContainTextAsync("Active");

        // The answer comes after the last event, so that no event can bring the news.
        var reviewed = new TaskCompletionSource();
        receiver.Answer = _ =>
        {
            reviewed.Task.Wait(Token);
            return TypedResults.StatusCode(StatusCodes.Status502BadGateway);
        };
        await Client.ReviewedAsync(Bolts);
        await page.ReloadAsync();
        await Expect(page.Locator("#link-state")).ToHaveTextAsync("Live");
        reviewed.SetResult();
        await Expect(Row(address)).ToContainTextAsync("Failing");
        await Link("Health").ClickAsync();
        await Expect(Notice("It answered 502").First).ToBeVisibleAsync();
        await Expect(page.Locator("main")).Not.ToContainTextAsync("all is well");

        await Eventually.HoldsAsync(async () =>
        {
            clock.Ahead += TimeSpan.FromHours(6);
            return (await server.GetAsync<DeadLetterInfo[]>("dead-letters")).Length == 1;
        });
        Assert.Equal(WebhookRelay.MostAttempts, receiver.Requests.Count);
        await SignInAsync(TestServer.AdminKey);
        var subject = $"plan.proposed of {Bolts} for {address}";
        receiver.Answer = _ => TypedResults.Ok();
        await Row(subject).GetByRole(AriaRole.Button, new() { Name = "Replay" }).ClickAsync();
        await Expect(Toast).ToContainTextAsync("went through");
        await Link("Access").ClickAsync();
        await Expect(Row(address)).ToContainTextAsync("Active");

        await Link("Audit trail").ClickAsync();
        await page.GetByRole(AriaRole.Searchbox).FillAsync("ORDERS admin");
        await Expect(page.Locator("tbody tr"))
            .ToContainTextAsync([$"{subject} was replayed", $"{address} for plan.proposed of {Bolts} was added"]);
        await Expect(page.Locator("tbody tr")).ToHaveCountAsync(2);
        await Expect(page.Locator("tbody td").First).ToHaveTextAsync(new Regex(@"^\d{4}-\d\d-\d\d \d\d:\d\d"));
    }

    [Fact]
    public async Task A_sign_in_that_has_expired_says_so_and_what_was_typed_is_kept()
    {
        await StartAsync();
        await page.GetByLabel("Name").FillAsync("late");

        clock.Ahead = TimeSpan.FromHours(13);
        await Button("Make a key").ClickAsync();

        await Expect(Refusal("/keys")).ToContainTextAsync("Your sign-in has ended");
        await Expect(Refusal("/keys")).Not.ToContainTextAsync("Bearer");
        var other = await page.Context.RunAndWaitForPageAsync(() => Refusal("/keys").Locator("a").ClickAsync());
        await Expect(other.Locator(".notice")).ToHaveTextAsync("Your sign-in has ended.");
        await other.GetByLabel("API key or token").FillAsync(TestServer.AdminKey);
        await other.Keyboard.PressAsync("Enter");
        await Expect(other.Locator("h1")).ToHaveTextAsync("Datasets");
        await Button("Make a key").ClickAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync("The key for late");
    }

    [Fact]
    public async Task Health_stops_saying_that_all_is_well_when_the_server_is_down()
    {
        await StartAsync();
        await Link("Health").ClickAsync();
        await Expect(page.GetByText("all is well")).ToBeVisibleAsync();

        await StopOwnServerAsync();

        await Expect(page.Locator("#staleness")).ToContainTextAsync("The server cannot be reached");
        await Expect(page.GetByText("all is well")).ToBeHiddenAsync();
        await Expect(page.Locator(".badge.good:visible")).ToHaveCountAsync(0);
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await receiver.DisposeAsync();
    }

    private async Task StartAsync()
    {
        receiver = await RecordingServer.StartAsync();
        var security = new SecuritySettings
        {
            AdminKey = TestServer.AdminKey,
            WebhookHosts = [new Uri(receiver.Url).Authority],
        };
        await UseOwnServerAsync(
            usual => usual with { Security = security },
            services => services.AddSingleton<TimeProvider>(clock)
        );
        await Client.AddAsync(Bolts, Tables.Bolts);
        await OpenAsync("/access");
        await SignInAsync(TestServer.AdminKey);
    }

    private async Task AddWebhookAsync(string address, string type)
    {
        await page.GetByLabel("Address").FillAsync(address);
        await page.GetByLabel("Event").SelectOptionAsync(type);
        await page.Locator("form[action='/webhooks'] [name=of]").SelectOptionAsync(Bolts);
        await Button("Add a webhook").ClickAsync();
    }

    private ILocator Refusal(string action) => page.Locator($"form[action='{action}'] .refusal");
}
