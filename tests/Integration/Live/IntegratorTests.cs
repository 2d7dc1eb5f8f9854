using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Gateway.Http;

namespace Planwright.Tests.Integration.Live;

/// <summary>What the author of a program that calls the API relies on.</summary>
public sealed class IntegratorTests : ServedTests
{
    [Fact]
    public async Task The_OpenApi_document_says_what_every_object_may_hold()
    {
        var document = JsonNode.Parse(await Server.Http.GetStringAsync("openapi.json", Token));
        var batch = document["paths"]["/api/v1/datasets/{name}/batches"]["post"]["requestBody"]["content"];

        // A generator makes of such an object a type that can hold nothing.
        var empty = Descendants(document)
            .OfType<JsonObject>()
            .Where(schema => schema["type"] is JsonValue or JsonArray && $"{schema["type"]}".Contains("object"))
            .Where(schema => schema["properties"] is null && schema["additionalProperties"] is null);

        Assert.Empty(empty.Select(schema => schema.GetPath()));
        Assert.NotNull(batch["application/json"]["schema"]);
    }

    [Fact]
    public async Task A_slip_in_a_parameter_is_named_in_the_answer()
    {
        using var rows = new StringContent($"{Quantities}\n1,bolt,1", null, "text/csv");

        using var response = await Server.Http.PostAsync(
            "datasets/bolts/batches?table=demand_history&close=1",
            rows,
            Token
        );

        var warning = Assert.Single(Json.Read<BatchInfo>(await response.Content.ReadAsStringAsync(Token)).Warnings);
        Assert.Equal(HttpStatusCode.Created, response.StatusCode);
        Assert.Contains("\"close\"", warning.Cause);
        Assert.Matches("^This route takes key, table, .*closes", warning.Mend);
        Assert.Equal([$"{warning.Cause} {warning.Mend}"], response.Headers.GetValues(UnknownParameters.Header));
    }

    [Fact]
    public async Task Every_route_knows_just_the_parameters_that_it_is_described_with()
    {
        var paths = JsonNode.Parse(await Server.Http.GetStringAsync("openapi.json", Token))["paths"].AsObject();
        foreach (
            var (path, method, operation) in paths.SelectMany(
                path => path.Value.AsObject(),
                (path, each) => (path.Key, each.Key, each.Value)
            )
        )
        {
            var described = (operation["parameters"]?.AsArray() ?? []).Where(each => $"{each["in"]}" == "query");
            var query = string.Concat(described.Select(each => $"&{each["name"]}=1"));
            var address = Regex.Replace(path.Replace("{version}", "1"), "{[^}]*}", $"{Guid.Empty}");
            using var request = new HttpRequestMessage(new(method), $"{address}?gr%C3%B6%0A=1{query}");
            request.Content = new StringContent("{}", null, "application/json");

            using var response = await Server.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Token);

            Assert.True(response.Headers.TryGetValues(UnknownParameters.Header, out var warnings), $"{method} {path}");
            Assert.Contains("\"gr%C3%B6%0A\"", Assert.Single(warnings));
        }
    }

    [Fact]
    public async Task Datasets_come_all_at_once_or_by_the_page()
    {
        await Client.AddAsync("nuts", Tables.Bolts);
        await Client.AddAsync("screws", Tables.Bolts);

        Assert.Equal(["bolts", "nuts", "screws"], await NamesAsync(""));
        Assert.Equal(["bolts", "nuts"], await NamesAsync("?limit=2"));
        Assert.Equal(["screws"], await NamesAsync("?limit=2&offset=2"));

        async Task<IEnumerable<string>> NamesAsync(string query) =>
            (await Server.GetAsync<DatasetVersion[]>($"datasets{query}")).Select(dataset => dataset.Name);
    }

    [Fact]
    public async Task Every_list_takes_a_limit()
    {
        var paths = JsonNode.Parse(await Server.Http.GetStringAsync("openapi.json", Token))["paths"].AsObject();
        var lists = paths
            .Select(path => path.Value["get"])
            .Where(route =>
                $"{route?["responses"]["200"]?["content"]?["application/json"]?["schema"]["type"]}" == "array"
            )
            .ToList();

        Assert.NotEmpty(lists);
        Assert.All(lists, list => Assert.Contains(list["parameters"].AsArray(), each => $"{each["name"]}" == "limit"));
    }

    [Theory]
    [InlineData("0 6 1,15 * MON", true)]
    [InlineData("0 6 * * MON", false)]
    [InlineData("0 6 */2 * MON", false)]
    public async Task A_schedule_shows_its_next_times_and_warns_where_cron_would_differ(string schedule, bool warns)
    {
        var cycle = await Client.SetPolicyAsync(Bolts, new() { Schedule = schedule }, Token);
        var page = await Server.Http.GetStringAsync("/datasets/bolts/data", Token);

        Assert.Equal(3, cycle.ScheduledReviews.Distinct().Count());
        Assert.Equal(cycle.NextReviewAt, cycle.ScheduledReviews.Min());
        Assert.All(cycle.ScheduledReviews, time => Assert.Equal((DayOfWeek.Monday, 6), (time.DayOfWeek, time.Hour)));
        Assert.Equal(warns ? 1 : 0, cycle.Warnings.Count);
        Assert.Equal(warns, page.Contains("Unix cron"));
        Assert.Contains($"{cycle.ScheduledReviews[2]:yyyy-MM-dd} 06:00", page);
    }

    private static IEnumerable<JsonNode> Descendants(JsonNode node) =>
        node switch
        {
            JsonObject fields => fields.SelectMany(field => Descendants(field.Value)).Prepend(node),
            JsonArray items => items.SelectMany(Descendants),
            _ => [],
        };
}
