using System.Web;
using Microsoft.AspNetCore.Http;
using Planwright.Common.Hosting;

namespace Planwright.Tests.Integration.Live;

/// <summary>What a browser is sent to the provider with. The browser tests go the whole way.</summary>
public sealed class ProviderRedirectTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Behind_a_proxy_the_provider_is_told_the_secure_address()
    {
        await using var provider = await RecordingServer.StartAsync();
        provider.Answer = _ =>
            TypedResults.Json(new { issuer = provider.Url, authorization_endpoint = $"{provider.Url}/authorize" });
        await using var server = await ServeAsync(provider.Url);
        using var browser = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false });
        browser.DefaultRequestHeaders.Host = "plan.example.test";

        using var answer = await browser.GetAsync($"{server.Url}/sign-in/provider", Token);

        var query = HttpUtility.ParseQueryString(answer.Headers.Location.Query);
        Assert.Equal("https://plan.example.test/sign-in/callback", query["redirect_uri"]);
        Assert.Equal(("code", "S256"), (query["response_type"], query["code_challenge_method"]));
        Assert.All(answer.Headers.GetValues("Set-Cookie"), cookie => Assert.Contains("; secure", cookie));
    }

    [Fact]
    public async Task A_provider_that_is_away_leaves_the_way_in_by_key()
    {
        await using var server = await ServeAsync(Loopback.FreeUrl());
        using var browser = new HttpClient();

        using var answer = await browser.GetAsync($"{server.Url}/sign-in", Token);

        var page = await answer.Content.ReadAsStringAsync(Token);
        Assert.Contains("cannot be reached", page);
        Assert.Contains("API key or token", page);
        Assert.Empty(await server.Client.ListDatasetsAsync(Token));
    }

    private static Task<TestServer> ServeAsync(string issuer) =>
        TestServer.StartAsync(usual =>
            usual with
            {
                Security = new()
                {
                    AdminKey = TestServer.AdminKey,
                    Oidc = new IdentityProvider(new Uri(issuer), null, "roles", new OidcClient("planwright", null, [])),
                },
            }
        );
}
