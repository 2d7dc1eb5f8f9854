using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using Planwright.Host.Commands;

namespace Planwright.Tests.Integration.Live;

public sealed class AccessTests : ServedTests
{
    private static readonly RsaSecurityKey SigningKey = new(RSA.Create(2048)) { KeyId = "ours" };

    private RecordingServer provider;

    public override async ValueTask InitializeAsync()
    {
        provider = await RecordingServer.StartAsync();
        var key = JsonWebKeyConverter.ConvertFromRSASecurityKey(SigningKey);
        provider.Answer = request =>
            request.Path == "/keys"
                ? TypedResults.Json(
                    new
                    {
                        keys = new[]
                        {
                            new
                            {
                                kty = "RSA",
                                kid = key.Kid,
                                n = key.N,
                                e = key.E,
                            },
                        },
                    }
                )
                : TypedResults.Json(new { issuer = provider.Url, jwks_uri = $"{provider.Url}/keys" });
        await base.InitializeAsync();
    }

    [Fact]
    public async Task Every_route_but_a_few_needs_a_key()
    {
        using var stranger = Server.HttpAs("pw_not-a-key");
        var open = new SortedSet<string>();
        foreach (
            var route in Server.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
        )
        {
            var method = route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods[0] ?? "GET";
            var path = Regex.Replace($"/{route.RoutePattern.RawText.TrimStart('/')}", "{[^}]*}", $"{Guid.Empty}");
            using var request = new HttpRequestMessage(new(method), path)
            {
                Content = new StringContent("{}", null, "application/json"),
            };
            if ((await stranger.SendAsync(request, Token)).StatusCode != HttpStatusCode.Unauthorized)
            {
                open.Add(route.RoutePattern.RawText);
            }
        }

        Assert.Equal(
            [
                "/api/{documentName}/openapi.json",
                "/assets/{name}",
                "/health/live",
                "/health/ready",
                "/sign-in",
                "/sign-in/provider",
            ],
            open
        );
    }

    [Theory]
    [InlineData("viewer:bolts", "view")]
    [InlineData("feed:bolts", "feed")]
    [InlineData("planner:bolts", "view feed plan")]
    [InlineData("admin:bolts", "view feed plan audit")]
    [InlineData("admin:nuts", "")]
    [InlineData("planner", "view feed plan")]
    [InlineData("admin", "view feed plan audit keys")]
    public async Task A_role_allows_just_what_it_should(string role, string allowed)
    {
        var key = await Server.NewKeyAsync("tried", role);
        using var http = Server.HttpAs(key);
        await Client.EventsAsync(happened => happened.Type == EventTypes.DatasetVersioned);
        var rows = new StringContent($"{Quantities}\n1,bolt,1", null, "text/csv");

        (string Deed, bool Done)[] deeds =
        [
            ("view", (await http.GetAsync("datasets/bolts/export", Token)).IsSuccessStatusCode),
            (
                "feed",
                (await http.PostAsync("datasets/bolts/batches?table=demand_history", rows, Token)).IsSuccessStatusCode
            ),
            ("plan", (await http.PostAsync("datasets/bolts/review", null, Token)).IsSuccessStatusCode),
            (
                "audit",
                (await (await http.GetAsync("audit", Token)).Content.ReadAsStringAsync(Token)).Contains("was uploaded")
            ),
            ("keys", (await http.GetAsync("keys", Token)).IsSuccessStatusCode),
        ];

        Assert.Equal(allowed, string.Join(' ', deeds.Where(deed => deed.Done).Select(deed => deed.Deed)));
    }

    [Fact]
    public async Task Lists_runs_and_events_show_only_a_callers_datasets_and_their_copies()
    {
        await Client.AddAsync("bolts2", Tables.Bolts);
        var hidden = await Client.ReviewedAsync("bolts2");
        var copied = await Client.WhatIfAsync(Bolts, new("copy"), Token);
        var key = await Server.NewKeyAsync("reader", "viewer:bolts");
        using var reader = new PlanwrightClient(Server.Url, key);
        using var http = Server.HttpAs(key);

        Assert.Equal(["bolts", "bolts~copy"], (await reader.ListDatasetsAsync(Token)).Select(dataset => dataset.Name));
        Assert.Equal(copied.Id, Assert.Single(Json.Read<RunInfo[]>(await http.GetStringAsync("runs", Token))).Id);
        Assert.Equal(FailureKind.NotFound, (await RefusedAsync(() => reader.GetSummaryAsync(hidden.Id, Token))).Kind);
        var seen = await reader.EventsAsync(happened => happened.Type == EventTypes.PlanProposed);
        Assert.Equal(["bolts", "bolts~copy"], seen.Select(happened => happened.Dataset).Distinct());
    }

    [Fact]
    public async Task A_key_is_stored_only_as_a_hash_and_ends_when_it_is_revoked()
    {
        var key = await Server.NewKeyAsync("erp", "feed");
        using var erp = new PlanwrightClient(Server.Url, key);

        Assert.Equal("erp", (await erp.FeedAsync(Bolts, "stock", ["item,on_hand", "bolt,1"])).By);
        Assert.Contains(
            "Only a planner",
            (await erp.FeedAsync(Bolts, "firm", ["period,operation,quantity", "1,make,9"])).Faults[0].Cause
        );
        Assert.All(Directory.GetFiles(Server.Folder), file =>
            Assert.DoesNotContain(key, Encoding.Latin1.GetString(DatasetFiles.Read(file)[0].Content.Span))
        );
        (await Server.Http.DeleteAsync("keys/erp", Token)).EnsureSuccessStatusCode();
        Assert.Equal(FailureKind.NotSignedIn, (await RefusedAsync(() => erp.ListBatchesAsync(Bolts, Token))).Kind);
    }

    [Theory]
    [InlineData("", 202)]
    [InlineData("role", 403)]
    [InlineData("audience", 401)]
    [InlineData("issuer", 401)]
    [InlineData("expiry", 401)]
    [InlineData("signer", 401)]
    [InlineData("unsigned", 401)]
    public async Task A_token_counts_only_if_all_of_it_is_right(string wrong, int status)
    {
        var signer = wrong == "signer" ? new RsaSecurityKey(RSA.Create(2048)) { KeyId = SigningKey.KeyId } : SigningKey;
        using var http = Server.HttpAs(
            new JsonWebTokenHandler().CreateToken(
                new SecurityTokenDescriptor
                {
                    Issuer = wrong == "issuer" ? $"{provider.Url}/other" : provider.Url,
                    Audience = wrong == "audience" ? "payroll" : "planwright",
                    NotBefore = DateTime.UtcNow.AddHours(-2),
                    Expires = DateTime.UtcNow.AddHours(wrong == "expiry" ? -1 : 1),
                    Claims = new Dictionary<string, object>
                    {
                        ["sub"] = "u1",
                        ["roles"] = new[] { "other", wrong == "role" ? "viewer" : "planner:bolts" },
                    },
                    SigningCredentials =
                        wrong == "unsigned" ? null : new SigningCredentials(signer, SecurityAlgorithms.RsaSha256),
                }
            )
        );

        Assert.Equal(status, (int)(await http.PostAsync("datasets/bolts/review", null, Token)).StatusCode);
    }

    [Theory]
    [InlineData("admin", HttpStatusCode.OK)]
    [InlineData("Office Admin", HttpStatusCode.Forbidden)]
    [InlineData("office admin", HttpStatusCode.Forbidden)]
    [InlineData("Admin", HttpStatusCode.Forbidden)]
    public async Task Only_the_very_role_makes_a_token_an_admin(string role, HttpStatusCode status)
    {
        using var http = Server.HttpAs(TokenFor(role, DateTime.UtcNow.AddHours(1)));

        Assert.Equal(status, (await http.GetAsync("keys", Token)).StatusCode);
    }

    [Fact]
    public async Task A_revoked_keys_name_is_never_given_out_again()
    {
        await Server.NewKeyAsync("erp", "feed");
        (await Server.Http.DeleteAsync("keys/erp", Token)).EnsureSuccessStatusCode();

        var refusal = await Assert.ThrowsAsync<HttpRequestException>(() => Server.NewKeyAsync("erp", "admin"));

        Assert.Equal(HttpStatusCode.Conflict, refusal.StatusCode);
        Assert.Empty(await Server.GetAsync<KeyInfo[]>("keys"));
    }

    [Theory]
    [InlineData("keys", null, 401, "not-signed-in", "This needs a key or token that is still good.")]
    [InlineData("nowhere", null, 401, "not-signed-in", "This needs a key or token that is still good.")]
    [InlineData("keys", "admin:bolts", 403, "forbidden", "This needs the role admin for all datasets, which")]
    [InlineData("/metrics", "viewer:bolts", 403, "forbidden", "This needs the role viewer for all datasets, which")]
    public async Task A_refusal_is_a_problem_that_says_what_is_needed(
        string path,
        string? role,
        int status,
        string kind,
        string detail
    )
    {
        using var http = Server.HttpAs(role is null ? null : await Server.NewKeyAsync("tried", role));

        using var response = await http.GetAsync(path, Token);

        var problem = JsonNode.Parse(await response.Content.ReadAsStringAsync(Token));
        Assert.Equal(status, (int)response.StatusCode);
        Assert.Equal(kind, $"{problem["kind"]}");
        Assert.StartsWith(detail, $"{problem["detail"]}");
        Assert.Equal(status == 401 ? "Bearer" : "", $"{response.Headers.WwwAuthenticate}");
    }

    [Theory]
    [InlineData("sign-out")]
    [InlineData("revocation")]
    public async Task A_keys_session_lasts_until(string end)
    {
        using var browser = await SignInAsync(await Server.NewKeyAsync("reader", "viewer"));
        Assert.Equal(HttpStatusCode.OK, (await browser.GetAsync("/api/v1/datasets", Token)).StatusCode);

        await (
            end == "sign-out"
                ? browser.PostAsync("/sign-out", null, Token)
                : Server.Http.DeleteAsync("keys/reader", Token)
        );

        Assert.Equal(HttpStatusCode.Unauthorized, (await browser.GetAsync("/api/v1/datasets", Token)).StatusCode);
    }

    [Theory]
    [InlineData(3600, HttpStatusCode.OK)]
    [InlineData(-5, HttpStatusCode.Unauthorized)]
    public async Task A_tokens_session_ends_when_the_token_does(int secondsLeft, HttpStatusCode status)
    {
        // A token that has only just expired still signs in, since clocks may differ.
        using var browser = await SignInAsync(TokenFor("admin", DateTime.UtcNow.AddSeconds(secondsLeft)));

        Assert.Equal(status, (await browser.GetAsync("/api/v1/keys", Token)).StatusCode);
    }

    [Fact]
    public async Task A_stream_ends_when_its_key_is_revoked()
    {
        using var http = Server.HttpAs(await Server.NewKeyAsync("reader", "admin"));
        using var stream = new StreamReader(await http.GetStreamAsync("events", Token));

        (await Server.Http.DeleteAsync("keys/reader", Token)).EnsureSuccessStatusCode();

        Assert.DoesNotContain("revoked", await stream.ReadToEndAsync(Token).WaitAsync(TimeSpan.FromMinutes(1), Token));
    }

    [Fact]
    public async Task The_streams_need_a_key_and_a_role()
    {
        using var channel = GrpcChannel.ForAddress(Server.GrpcUrl);
        var live = new Contracts.Streaming.Live.LiveClient(channel);
        Metadata feeder = [new("authorization", $"Bearer {await Server.NewKeyAsync("erp", "feed")}")];

        Assert.Equal(StatusCode.Unauthenticated, await StatusAsync(null));
        Assert.Equal(StatusCode.PermissionDenied, await StatusAsync(feeder));

        async Task<StatusCode> StatusAsync(Metadata headers) =>
            (
                await Assert.ThrowsAsync<RpcException>(() =>
                    live.Watch(new() { Dataset = Bolts, After = 0 }, headers, cancellationToken: Token)
                        .ResponseStream.MoveNext(Token)
                )
            ).StatusCode;
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await provider.DisposeAsync();
    }

    internal override Deployment Deploy(Deployment usual) =>
        usual with
        {
            Security = new()
            {
                AdminKey = TestServer.AdminKey,
                Oidc = new(new Uri(provider.Url), "planwright", "roles"),
            },
        };

    private string TokenFor(string role, DateTime expiry) =>
        new JsonWebTokenHandler().CreateToken(
            new SecurityTokenDescriptor
            {
                Issuer = provider.Url,
                Audience = "planwright",
                NotBefore = expiry.AddHours(-2),
                Expires = expiry,
                Claims = new Dictionary<string, object> { ["sub"] = "u1", ["roles"] = new[] { role } },
                SigningCredentials = new SigningCredentials(SigningKey, SecurityAlgorithms.RsaSha256),
            }
        );

    /// <returns>A client that keeps sending the session's cookie, even after it is told to delete it.</returns>
    private async Task<HttpClient> SignInAsync(string credential)
    {
        var handler = new HttpClientHandler { AllowAutoRedirect = false, UseCookies = false };
        var browser = new HttpClient(handler) { BaseAddress = new Uri(Server.Url) };
        using var form = new FormUrlEncodedContent([new("key", credential)]);
        using var response = await browser.PostAsync("/sign-in", form, Token);
        var cookie = Assert.Single(response.Headers.GetValues("Set-Cookie"));
        Assert.Matches("^planwright=session_[^;]+; path=/; samesite=lax; httponly$", cookie);
        browser.DefaultRequestHeaders.Add("Cookie", cookie.Split(';')[0]);
        return browser;
    }
}
