using System.Net;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

/// <summary>
/// The real program and the library oidc-provider, each over TLS and as a site of its own. That provider refuses a
/// sign-in without PKCE, and gives names and roles only at its userinfo endpoint.
/// </summary>
public sealed class ProviderSignInTests(Chromium chromium, ProviderSignInTests.Sites sites)
    : IClassFixture<Chromium>,
        IClassFixture<ProviderSignInTests.Sites>,
        IAsyncLifetime
{
    private IPage page;

    public async ValueTask InitializeAsync()
    {
        SetDefaultExpectTimeout(60_000);
        page = await chromium.Browser.NewPageAsync(new() { IgnoreHTTPSErrors = true });

        // The provider's pages name a web font.
        await page.RouteAsync(url => !new Uri(url).IsLoopback, request => request.AbortAsync());
    }

    [Fact]
    public async Task A_person_signs_in_at_the_provider_comes_back_to_the_address_and_signs_out_of_both()
    {
        await page.GotoAsync($"{sites.Dashboard}/runs?offset=0");
        await LogInAsync("petra");

        await Expect(page).ToHaveURLAsync($"{sites.Dashboard}/runs?offset=0");
        await Expect(page.Locator(".who")).ToHaveTextAsync("petra@example.test (OIDC)");
        Assert.Equal((200, 403), (await StatusOfAsync("datasets"), await StatusOfAsync("keys")));
        var session = (await page.Context.CookiesAsync([sites.Dashboard])).Single(each => each.Name == "planwright");
        Assert.True(session is { Secure: true, HttpOnly: true });

        await Button("Sign out").ClickAsync();
        await Button("Yes, sign me out").ClickAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync("Sign in");
        await page.Context.AddCookiesAsync([
            new()
            {
                Name = session.Name,
                Value = session.Value,
                Url = sites.Dashboard,
            },
        ]);
        Assert.Equal(401, await StatusOfAsync("datasets"));

        // The provider has forgotten her too, and so asks who it is.
        await CompanyAccount.ClickAsync();
        await LogInAsync("victor");
        await Expect(page.Locator(".who")).ToContainTextAsync("victor");
    }

    [Fact]
    public async Task An_account_with_no_role_gets_no_session_and_a_key_still_does()
    {
        await page.GotoAsync(sites.Dashboard);
        await LogInAsync("guest");
        await Expect(page.Locator(".notice")).ToContainTextAsync("has no role");
        Assert.Equal(401, await StatusOfAsync("datasets"));

        await page.GetByLabel("API key or token").FillAsync(TestServer.AdminKey);
        await Button("Sign in").ClickAsync();
        await Expect(page.Locator(".who")).ToHaveTextAsync("admin");
        await Button("Sign out").ClickAsync();

        await Expect(CompanyAccount).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_sign_in_that_is_cancelled_or_was_never_begun_says_so()
    {
        await page.GotoAsync(sites.Dashboard);
        await page.GetByText("Cancel").ClickAsync();
        await Expect(page.Locator(".notice")).ToContainTextAsync("cancelled or did not work");

        await page.GotoAsync($"{sites.Dashboard}/sign-in/callback?code=made-up&state=made-up");
        await Expect(page.Locator(".notice")).ToContainTextAsync("cancelled or did not work");
        Assert.Equal(401, await StatusOfAsync("datasets"));
    }

    [Fact]
    public async Task A_sign_in_outlives_the_Gateway_that_began_it_and_leads_to_no_other_site()
    {
        await page.GotoAsync($"{sites.Dashboard}/sign-in?next={Uri.EscapeDataString(sites.Issuer)}");
        await sites.StartGatewayAsync();

        await LogInAsync("victor");

        await Expect(page).ToHaveURLAsync($"{sites.Dashboard}/");
    }

    public async ValueTask DisposeAsync() => await page.CloseAsync();

    private ILocator CompanyAccount => page.GetByRole(AriaRole.Link, new() { Name = "Use your company account" });

    private ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private Task<int> StatusOfAsync(string route) =>
        page.EvaluateAsync<int>("route => fetch('/api/v1/' + route).then(answer => answer.status)", route);

    private async Task LogInAsync(string account)
    {
        await page.Locator("[name=login]").FillAsync(account);
        Assert.StartsWith(sites.Issuer, page.Url);
        await page.Locator("[name=password]").FillAsync("any");
        await Button("Sign-in").ClickAsync();
        await Button("Continue").ClickAsync();
    }

    public sealed class Sites : IAsyncLifetime
    {
        private readonly TempFolder scratch = new();
        private ProgramProcess provider;
        private ProgramProcess gateway;

        public string Issuer { get; } = $"https://127.0.0.1:{Loopback.FreePort()}";

        /// <summary>To a browser this is another site than the issuer, so its rules for cookies apply.</summary>
        public string Dashboard { get; } = $"https://localhost:{Loopback.FreePort()}";

        private string Pem => scratch["tls.pem"];

        public async ValueTask InitializeAsync()
        {
            using var certificate = Certificates.SelfSignedFor(IPAddress.Loopback);
            using var key = certificate.GetRSAPrivateKey();
            await File.WriteAllLinesAsync(Pem, [certificate.ExportCertificatePem(), key.ExportPkcs8PrivateKeyPem()]);
            provider = new([NodeTools.Script("identity-provider.js"), Issuer, Dashboard, Pem], program: "node");
            await Task.WhenAll(provider.SaysAsync("is listening"), StartGatewayAsync());
        }

        public Task StartGatewayAsync()
        {
            gateway?.Dispose();
            gateway = new ProgramProcess(
                ["serve", "--urls", Dashboard, "--data", scratch["store"]],
                new Dictionary<string, string>
                {
                    ["PLANWRIGHT_ADMIN_KEY"] = TestServer.AdminKey,
                    ["PLANWRIGHT_TLS_CERTIFICATE"] = Pem,
                    ["PLANWRIGHT_TLS_AUTHORITY"] = Pem,
                    ["PLANWRIGHT_OIDC_AUTHORITY"] = Issuer,
                    ["PLANWRIGHT_OIDC_CLIENT_ID"] = "planwright",
                    ["PLANWRIGHT_OIDC_CLIENT_SECRET"] = "the-dashboard's-secret",
                    ["PLANWRIGHT_OIDC_SCOPES"] = "profile roles",
                    ["PLANWRIGHT_OIDC_ROLES_CLAIM"] = "realm_access.roles",
                }
            );
            return gateway.SaysAsync("is listening");
        }

        public ValueTask DisposeAsync()
        {
            gateway?.Dispose();
            provider?.Dispose();
            scratch.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
