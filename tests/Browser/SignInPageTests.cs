using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class SignInPageTests(Site site) : PageTest(site)
{
    [Fact]
    public async Task Signing_in_leads_to_the_shared_address_and_a_viewer_can_only_look()
    {
        await UseOwnServerAsync(TestServer.WithSignIn);
        await PlannedAsync(Tables.Bolts, "/plan?show=demand");
        await SignInAsync("not a key");
        await Expect(page.Locator(".notice")).ToContainTextAsync("not known");
        await SignInAsync(TestServer.AdminKey);
        await Expect(page).ToHaveURLAsync($"{server.Url}/datasets/{Bolts}/plan?show=demand");

        await Link("Access").ClickAsync();
        await page.GetByLabel("Name").FillAsync("reader");
        await Button("Make a key").ClickAsync();
        var key = await page.Locator(".secret").InnerTextAsync();
        await Button("Sign out").ClickAsync();
        await SignInAsync(key);
        await Link(Bolts).ClickAsync();

        await Expect(Tile("To make and ship")).ToHaveTextAsync("40");
        await Expect(page.Locator("main button")).ToHaveCountAsync(0);
        Assert.Equal(
            403,
            await page.EvaluateAsync<int>(
                $"fetch('/datasets/{Bolts}/review', {{ method: 'POST' }}).then(answer => answer.status)"
            )
        );
        (await server.Http.DeleteAsync("keys/reader", Token)).EnsureSuccessStatusCode();
        await Expect(page.Locator("h1")).ToHaveTextAsync("Sign in");
    }
}
