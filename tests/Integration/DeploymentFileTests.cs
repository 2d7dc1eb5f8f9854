using System.Text.Json;
using System.Text.RegularExpressions;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;
using Planwright.Host.Hosting;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace Planwright.Tests.Integration;

/// <summary>
/// As much of the files in <c>deploy</c> as can be checked with no container engine or cluster.
/// </summary>
public class DeploymentFileTests
{
    private const string Secret = "a-secret-of-enough-characters";

    [Theory]
    [InlineData("compose")]
    [InlineData("kubernetes")]
    public void Every_service_is_there_with_settings_that_it_accepts(string engine)
    {
        var services = engine == "compose" ? OfCompose() : OfKubernetes();

        Assert.Equal(EnumNames.All<ServiceName>().Order(), services.Select(service => service.Arguments[1]).Order());
        Assert.All(services, service =>
        {
            var unread = service
                .Variables.Keys.Where(name => name.StartsWith("PLANWRIGHT_", StringComparison.Ordinal))
                .ToHashSet();
            var name = EnumNames.Parse<ServiceName>(service.Arguments[1]);
            var settings = new EnvironmentSettings(variable =>
            {
                unread.Remove(variable);
                return service.Variables.GetValueOrDefault(variable);
            });
            var deployment = settings.Deployment(new HashSet<ServiceName> { name }, null);

            Assert.True(
                new Listeners(
                    deployment,
                    "http://[::]:8080",
                    "http://[::]:8081",
                    service.Arguments.ElementAtOrDefault(3)
                ).IsExposed
            );
            Assert.All(deployment.Addresses, other =>
                Assert.Equal($"{other.Key.Spelt()}:8081", other.Value.Single().Authority)
            );
            Assert.Empty(unread.Except([EnvironmentSettings.AddressVariable(name)]));
        });
    }

    [Fact]
    public async Task Prometheus_accepts_the_job()
    {
        // Debian builds Prometheus without the discovery of pods.
        using var scratch = new TempFolder();
        var job = Regex.Replace(
            Manual.Read("deploy/prometheus.yml"),
            @"kubernetes_sd_configs:\n.*\n.*",
            "static_configs: []"
        );
        await File.WriteAllTextAsync(scratch["job.yml"], job, TestContext.Current.CancellationToken);

        Assert.Contains(
            "SUCCESS",
            await Programs.RunAsync("promtool", ["check", "config", "--syntax-only", scratch["job.yml"]])
        );
    }

    [Fact]
    public async Task The_alerts_fire_when_they_should() =>
        Assert.Contains(
            "SUCCESS",
            await Programs.RunAsync("promtool", ["test", "rules", "tests/Integration/alert-cases.yml"], Repository.Root)
        );

    [Fact]
    public void Every_trouble_has_an_alert_and_the_manual_explains_each_alert()
    {
        var rules = Manual.Read("deploy/alerts.yml");
        var manual = Manual.Read("docs/operations.md");
        var alerts = Regex.Matches(rules, @"alert: (\w+)").Select(alert => $"`{alert.Groups[1]}`");

        Assert.All(TroubleKinds.All, kind => Assert.Contains($"kind=\"{kind}\"", rules));
        Assert.All([.. alerts, .. TroubleKinds.All.Select(kind => $"`{kind}`")], name => Assert.Contains(name, manual));
    }

    [Fact]
    public async Task Failures_are_counted_from_zero()
    {
        using var scratch = new TempFolder();
        var url = Loopback.FreeUrl();
        using var server = new ProgramProcess(["serve", "--urls", url, "--data", scratch["store"]], []);
        await Loopback.ReadyAsync(server, url);
        using var http = new HttpClient();

        var metrics = await http.GetStringAsync($"{url}/metrics", TestContext.Current.CancellationToken);

        Assert.Matches(@"planwright_runs_ended_total\S*""failed""\S* 0\b", metrics);
        Assert.Matches(@"planwright_batches_total\S*""rejected""\S* 0\b", metrics);
        Assert.Matches(@"planwright_webhook_deliveries_total\S*""failed""\S* 0\b", metrics);
    }

    [Fact]
    public void Every_pod_is_scraped_by_its_annotation_but_the_one_that_needs_a_key()
    {
        var unannotated =
            from resource in Documents(Manual.Read("deploy/kubernetes/services.yaml"))
            where resource.GetProperty("kind").GetString() == "Deployment"
            let pod = resource.GetProperty("spec").GetProperty("template").GetProperty("metadata")
            where !pod.TryGetProperty("annotations", out _)
            select $"planwright={pod.GetProperty("labels").GetProperty("planwright")}";
        var job = Documents(Manual.Read("deploy/prometheus.yml"))[0].GetProperty("scrape_configs")[0];
        var selector = job.GetProperty("kubernetes_sd_configs")[0].GetProperty("selectors")[0];

        Assert.Equal("planwright=gateway", Assert.Single(unannotated));
        Assert.Equal("planwright=gateway", selector.GetProperty("label").GetString());
        Assert.True(job.TryGetProperty("authorization", out _));
        Assert.DoesNotContain("prometheus.io", Manual.Read("deploy/kubernetes/every-service.yaml"));
    }

    private static List<Container> OfCompose()
    {
        var text = Regex.Replace(
            Regex.Replace(Manual.Read("docker-compose.yml"), @"\$\{\w+:-([^}]*)\}", "$1"),
            @"\$\{[^}]*\}",
            Secret
        );
        return
        [
            .. from service in Documents(text)[0].GetProperty("services").EnumerateObject()
            where service.Value.GetProperty("image").GetString() == "planwright"
            select new Container(
                service.Value.GetProperty("command").Deserialize<string[]>(),
                service.Value.GetProperty("environment").Deserialize<Dictionary<string, string>>()
            ),
        ];
    }

    private static List<Container> OfKubernetes()
    {
        var variables = Documents(Manual.Read("deploy/kubernetes/settings.yaml"))[0]
            .GetProperty("data")
            .Deserialize<Dictionary<string, string>>();
        variables["PLANWRIGHT_BUS"] = "amqp://broker";
        variables["PLANWRIGHT_DATABASE"] =
            variables["PLANWRIGHT_SERVICE_KEY"] =
            variables["PLANWRIGHT_ADMIN_KEY"] =
                Secret;
        return
        [
            .. from resource in Documents(Manual.Read("deploy/kubernetes/services.yaml"))
            where resource.GetProperty("kind").GetString() == "Deployment"
            let container = resource
                .GetProperty("spec")
                .GetProperty("template")
                .GetProperty("spec")
                .GetProperty("containers")[0]
            select new Container(container.GetProperty("args").Deserialize<string[]>(), variables),
        ];
    }

    private static List<JsonElement> Documents(string yaml) =>
        [
            .. from document in yaml.Split("\n---\n")
            select JsonSerializer.SerializeToElement(
                new Deserializer().Deserialize(new MergingParser(new Parser(new StringReader(document))))
            ),
        ];

    private sealed record Container(string[] Arguments, Dictionary<string, string> Variables);
}
