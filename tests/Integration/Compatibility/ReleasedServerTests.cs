using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Contracts.Api;

namespace Planwright.Tests.Integration.Compatibility;

/// <summary>The addresses and names that programs, bookmarks and monitors know a server by.</summary>
public sealed partial class ReleasedServerTests : IAsyncLifetime
{
    private TestServer server;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync() =>
        server = await TestServer.StartAsync(usual => usual with { Security = new() { WebhookHosts = ["127.0.0.1"] } });

    public ValueTask DisposeAsync() => server.DisposeAsync();

    [Fact]
    public async Task Routes_keep_their_parameters_bodies_and_answers() =>
        Released("api-routes").AssertKeptBy((await DescriptionAsync()).Routes());

    [Fact]
    public async Task Requests_and_responses_keep_their_fields_and_types() =>
        Released("api-fields").AssertKeptBy((await DescriptionAsync()).Schemas());

    /// <summary>The OpenAPI document leaves these two fields out.</summary>
    [Fact]
    public async Task A_refusal_keeps_its_kind_and_details()
    {
        using var response = await server.Http.GetAsync("datasets/none/versions", Token);
        var problem = JsonNode.Parse(await response.Content.ReadAsStringAsync(Token));

        Assert.Equal(HttpStatusCode.NotFound, response.StatusCode);
        Assert.Equal("not-found", $"{problem["kind"]}");
        Assert.IsType<JsonArray>(problem["details"]);
    }

    [Fact]
    public void The_dashboard_and_the_probes_keep_their_addresses() =>
        Released("addresses")
            .AssertKeptBy(
                from endpoint in server
                    .Services.GetRequiredService<EndpointDataSource>()
                    .Endpoints.OfType<RouteEndpoint>()
                let path = $"/{endpoint.RoutePattern.RawText.Trim('/')}"
                where !path.StartsWith("/api/", StringComparison.Ordinal) && !IsGrpc().IsMatch(path)
                from method in endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["GET"]
                select $"{method} {RouteParameter().Replace(path, "{}")}"
            );

    [Fact]
    public async Task Metrics_keep_their_names_types_and_labels()
    {
        // A metric is exported only once it has been measured.
        await using var receiver = await RecordingServer.StartAsync();
        await server.PostAsync<WebhookInfo>("webhooks", new WebhookRequest(receiver.Url, [EventTypes.RunEnded]));
        await server.Client.AddAsync("bolts", Tables.Bolts);
        await server.Client.FeedAsync("bolts", "demand_history", ["period,item,quantity", "1,bolt,10"]);
        await server.Client.ReviewedAsync("bolts");

        // Gauges and deliveries follow some seconds later.
        var released = Released("metrics");
        var clock = Stopwatch.StartNew();
        while (released.BrokenBy(await MetricsAsync()).Count > 0 && clock.Elapsed < TimeSpan.FromSeconds(30))
        {
            await Task.Delay(250, Token);
        }

        released.AssertKeptBy(await MetricsAsync());
    }

    private static ReleasedFacts Released(string name) => new("Integration", name);

    private async Task<ApiFacts> DescriptionAsync() =>
        new(JsonNode.Parse(await server.Http.GetStringAsync("openapi.json", Token)));

    private async Task<IEnumerable<string>> MetricsAsync()
    {
        var text = await server.Http.GetStringAsync("/metrics", Token);
        var types = MetricType().Matches(text).Select(metric => $"{metric.Groups["name"]}: {metric.Groups["type"]}");
        var labels =
            from sample in Sample().Matches(text)
            from label in sample.Groups["label"].Captures
            where !label.Value.StartsWith("otel_", StringComparison.Ordinal)
            select $"{sample.Groups["name"]} by {label}";
        return [.. types, .. labels];
    }

    [GeneratedRegex(@"^/planwright\.|unimplemented")]
    private static partial Regex IsGrpc();

    [GeneratedRegex(@"\{[^}]*\}")]
    private static partial Regex RouteParameter();

    [GeneratedRegex(@"^# TYPE (?<name>planwright_\w+) (?<type>\w+)", RegexOptions.Multiline)]
    private static partial Regex MetricType();

    [GeneratedRegex("""^(?<name>planwright_\w+)\{((?<label>\w+)="[^"]*",?)+\}""", RegexOptions.Multiline)]
    private static partial Regex Sample();
}
