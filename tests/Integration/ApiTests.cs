using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using Planwright.Common.Documents;

namespace Planwright.Tests.Integration;

/// <summary>The REST API as a program in any language sees it.</summary>
public sealed class ApiTests : IAsyncLifetime
{
    private TestServer server;
    private HttpClient http;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        server = await TestServer.StartAsync();
        http = server.Http;
    }

    [Fact]
    public async Task A_dataset_is_uploaded_planned_followed_and_fetched()
    {
        Assert.Equal(HttpStatusCode.Created, (await UploadAsync(Tables.Bolts)).StatusCode);

        var started = await PostAsync(
            "runs",
            """{ "dataset": "bolts", "options": { "serve_all": true, "gap": 0.001 } }"""
        );
        var run = await GetAsync($"{started.Headers.Location}?wait=60");

        Assert.Equal(
            (HttpStatusCode.Accepted, "succeeded"),
            (started.StatusCode, run.GetProperty("status").GetString())
        );
        Assert.Equal("0.001", run.GetProperty("options").GetProperty("gap").GetString());
        Assert.Equal(
            360,
            (await GetAsync($"{started.Headers.Location}/files/summary.json")).GetProperty("profit").GetDouble()
        );
        Assert.Contains(
            "3,make,bolt,,30",
            await http.GetStringAsync($"{started.Headers.Location}/files/production.csv", Token)
        );
        Assert.Equal(
            HttpStatusCode.NotFound,
            (await http.GetAsync($"{started.Headers.Location}/files/other.csv", Token)).StatusCode
        );
        Assert.Equal(1, (await GetAsync("runs")).GetArrayLength());
    }

    [Fact]
    public async Task Versions_never_change_and_a_repeated_upload_adds_none()
    {
        await UploadAsync(Tables.Bolts);
        await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => UploadAsync(Tables.Bolts.With("items", "item,price", "bolt,20")))
        );

        var first = (await PostAsync("runs", """{ "dataset": "bolts", "version": 1 }""")).Headers.Location;
        await GetAsync($"{first}?wait=60");

        var versions = (await GetAsync("datasets/bolts/versions")).EnumerateArray();
        Assert.Equal([1, 2], versions.Select(version => version.GetProperty("version").GetInt32()));
        Assert.Equal(360, (await GetAsync($"{first}/files/summary.json")).GetProperty("profit").GetDouble());
    }

    [Fact]
    public async Task A_faulty_dataset_is_refused_by_cell_and_nothing_is_stored()
    {
        var response = await UploadAsync(Tables.Bolts.Plus("forecasts", "1,blot,1"));
        var fault = (await response.Content.ReadFromJsonAsync<JsonElement>(Token)).GetProperty("faults")[0];

        Assert.Equal(HttpStatusCode.UnprocessableEntity, response.StatusCode);
        Assert.Equal(
            "forecasts 5 item",
            $"{fault.GetProperty("table")} {fault.GetProperty("row")} {fault.GetProperty("column")}"
        );
        Assert.Equal(0, (await GetAsync("datasets")).GetArrayLength());
    }

    [Theory]
    [InlineData("runs", """{ "dataset": "nuts" }""", 404, "no dataset")]
    [InlineData("runs", """{ "dataset": "bolts", "version": 9 }""", 404, "no version 9")]
    [InlineData("runs", """{ "dataset": "bolts", "options": { "gap": "wide" } }""", 400, "--gap cannot be")]
    [InlineData("runs", """{ "dataset": "bolts", "command": "dance" }""", 400, "$.command")]
    [InlineData("runs", """{ "dataset": "bolts", "optoins": {} }""", 400, "$.optoins")]
    [InlineData("runs", "{", 400, "cannot be read")]
    [InlineData("runs/0198c5a0-0000-7000-8000-000000000000/cancel", "", 404, "no run")]
    [InlineData("datasets", "", 400, "name")]
    [InlineData("datasets?name=a%2Fb", "", 400, "cannot be named")]
    [InlineData("datasets?name=bolts", "no zip", 422, "not a zip")]
    public async Task A_bad_request_says_what_is_wrong(string path, string body, int status, string says)
    {
        await UploadAsync(Tables.Bolts);

        var response = await PostAsync(path, body);

        Assert.Equal(status, (int)response.StatusCode);
        Assert.Contains(says, await response.Content.ReadAsStringAsync(Token));
    }

    [Fact]
    public async Task A_run_that_failed_has_a_cause_and_no_files()
    {
        await UploadAsync(Tables.Bolts.WithLine(1));

        var run = (await PostAsync("runs", """{ "dataset": "bolts", "options": { "serve-all": true } }"""))
            .Headers
            .Location;

        Assert.Equal(
            "no-feasible-plan",
            (await GetAsync($"{run}?wait=60")).GetProperty("failure").GetProperty("kind").GetString()
        );
        Assert.Equal(HttpStatusCode.Conflict, (await http.GetAsync($"{run}/files/summary.json", Token)).StatusCode);
    }

    [Theory]
    [InlineData("Host", "planner.example")]
    [InlineData("Origin", "https://planner.example")]
    public async Task A_foreign_web_page_is_turned_away(string header, string value)
    {
        http.DefaultRequestHeaders.Add(header, value);

        Assert.Equal(HttpStatusCode.Forbidden, (await http.GetAsync("runs", Token)).StatusCode);
    }

    [Fact]
    public async Task OpenApi_describes_the_routes_and_their_fields()
    {
        var document = await GetAsync("openapi.json");

        Assert.True(
            document
                .GetProperty("paths")
                .GetProperty("/api/v1/datasets")
                .GetProperty("post")
                .TryGetProperty("requestBody", out _)
        );
        Assert.True(document.GetProperty("paths").TryGetProperty("/api/v1/runs/{id}/files/{name}", out _));
        var runInfo = document.GetProperty("components").GetProperty("schemas").GetProperty("RunInfo");
        Assert.True(runInfo.GetProperty("properties").TryGetProperty("started_at", out _));
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();

    private Task<HttpResponseMessage> UploadAsync(Tables tables) =>
        http.PostAsync(
            "datasets?name=bolts",
            new ByteArrayContent(Zip.Pack(tables.Files)) { Headers = { ContentType = new("application/zip") } },
            Token
        );

    private Task<HttpResponseMessage> PostAsync(string path, string json) =>
        http.PostAsync(path, new StringContent(json, Encoding.UTF8, "application/json"), Token);

    private Task<JsonElement> GetAsync(string path) => http.GetFromJsonAsync<JsonElement>(path, Token);
}
