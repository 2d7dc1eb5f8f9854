using System.Globalization;
using System.Text.Json;

namespace Planwright.Tests.Integration.Infrastructure;

/// <summary>The Prometheus on the PATH, on loopback, with the shipped rules. It scrapes every second.</summary>
internal sealed class Prometheus : IDisposable
{
    private readonly TempFolder scratch = new();
    private readonly HttpClient http = new() { BaseAddress = new Uri(Loopback.FreeUrl()) };
    private readonly ProgramProcess process;

    public Prometheus(IEnumerable<string> targets)
    {
        var addresses = JsonSerializer.Serialize(targets.Select(url => new Uri(url).Authority));
        File.WriteAllText(
            scratch["prometheus.yml"],
            $$"""
            global: { scrape_interval: 1s, evaluation_interval: 1s }
            rule_files: ["{{Path.Combine(Repository.Root, "deploy/alerts.yml")}}"]
            scrape_configs: [{ job_name: pods, static_configs: [{ targets: {{addresses}} }] }]
            """
        );
        process = new ProgramProcess(
            [
                $"--config.file={scratch["prometheus.yml"]}",
                $"--storage.tsdb.path={scratch["data"]}",
                $"--web.listen-address={http.BaseAddress.Authority}",
            ],
            program: "prometheus"
        );
    }

    public Task ReadyAsync() => process.SaysAsync("Server is ready");

    public async Task<List<Sample>> QueryAsync(string query)
    {
        var answer = JsonElement.Parse(await http.GetStringAsync($"/api/v1/query?query={Uri.EscapeDataString(query)}"));
        return
        [
            .. from series in answer.GetProperty("data").GetProperty("result").EnumerateArray()
            select new Sample(
                series.GetProperty("metric").Deserialize<Dictionary<string, string>>(),
                double.Parse(series.GetProperty("value")[1].GetString(), CultureInfo.InvariantCulture)
            ),
        ];
    }

    /// <summary>Those that are pending or firing.</summary>
    public async Task<List<string>> AlertsAsync() =>
        (await QueryAsync("ALERTS")).ConvertAll(alert => alert.Labels["alertname"]);

    public void Dispose()
    {
        process.Dispose();
        http.Dispose();
        scratch.Dispose();
    }

    internal sealed record Sample(Dictionary<string, string> Labels, double Value);
}
