using System.Text.Json;
using System.Text.RegularExpressions;
using Planwright.Tests.Integration.Infrastructure;

namespace Planwright.Tests.Integration;

/// <summary>
/// A client from openapi-typescript and openapi-fetch. The tests follow the manual and the OpenAPI document, so a new
/// route or example needs no line here.
/// </summary>
[Collection<ParallelTests>]
public sealed partial class GeneratedClientTests : IDisposable
{
    private readonly TempFolder calls = new();

    [Fact]
    public async Task It_sends_every_request_of_the_manual_and_its_types_fit_the_answers()
    {
        var pages = Manual
            .Pages.Where(page => Manual.Blocks(page, "sh").Any(block => block.Contains("curl ")))
            .ToList();
        await Assert.AllAsync(pages, RelayAsync);
        Assert.NotEmpty(pages);
        Assert.Equal(pages.Count, Directory.GetFiles(calls[""]).Length);

        await using var server = await TestServer.StartAsync();
        await Programs.RunAsync("node", [NodeTools.Script("client-check.js"), server.Url, calls[""]]);
    }

    [Fact]
    public async Task Every_route_that_the_manual_names_is_in_the_document_with_its_parameters()
    {
        await using var server = await TestServer.StartAsync();
        var operations = (
            from path in (await server.GetAsync<JsonElement>("openapi.json")).GetProperty("paths").EnumerateObject()
            from method in path.Value.EnumerateObject()
            select (Method: method.Name.ToUpperInvariant(), Path: path.Name, Operation: method.Value)
        ).ToList();
        var named = Manual
            .Pages.SelectMany(page => Route().Matches(Manual.Read(page)))
            .Where(route => !IsProbe().IsMatch(route.Groups["path"].Value))
            .ToList();

        Assert.NotEmpty(named);
        Assert.All(named, route =>
            Assert.True(
                operations.Any(each =>
                    each.Method == route.Groups["method"].Value
                    && Fits(each.Path, route.Groups["path"].Value)
                    && route.Groups["query"].Captures.All(name => Takes(each.Operation, name.Value))
                ),
                route.Value
            )
        );
    }

    public void Dispose() => calls.Dispose();

    /// <summary>The manual leaves out the API's prefix, and on some pages the dataset's too.</summary>
    private static bool Fits(string template, string named)
    {
        var pattern = $"^{Regex.Replace(template, "{[^}]*}", "[^/]+")}$";
        return new[] { "", "/api/v1", "/api/v1/datasets/name" }.Any(prefix => Regex.IsMatch(prefix + named, pattern));
    }

    private static bool Takes(JsonElement operation, string name) =>
        operation.TryGetProperty("parameters", out var parameters)
        && parameters.EnumerateArray().Any(parameter => parameter.GetProperty("name").ValueEquals(name));

    [GeneratedRegex(@"`(?<method>GET|POST|PUT|PATCH|DELETE) (?<path>/[^`? ]*)([?&](?<query>\w+)=[^`&]*)*`")]
    private static partial Regex Route();

    [GeneratedRegex("^/(health|metrics)")]
    private static partial Regex IsProbe();

    private async Task RelayAsync(string page)
    {
        await using var server = await TestServer.StartAsync();
        var port = Loopback.FreePort();
        using var relay = new ProgramProcess(
            [NodeTools.Script("client-relay.js"), server.Url, $"{port}", calls[$"{Path.GetFileName(page)}.calls"]],
            program: "node"
        );
        await relay.SaysAsync("is listening");

        var running = ManualScript.RunAsync(page, $"http://127.0.0.1:{port}", server.Folder);
        await running.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );

        Assert.False(relay.Output.Contains("Failed"), relay.Output);
        await running;
    }
}
