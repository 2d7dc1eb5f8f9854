using System.IO.Compression;
using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using Planwright.Tests.Integration.Infrastructure;

namespace Planwright.Tests.Integration;

/// <summary>Each archive in <c>Stores</c> holds a store as a release left it, and the tables that it then served. None ever changes.</summary>
public class StoredFormatTests(Servers servers)
{
    [Theory]
    [InlineData("format-1.zip", false)]
    [InlineData("format-1.zip", true)]
    [InlineData("format-2.zip", false)]
    [InlineData("format-2.zip", true)]
    public async Task A_released_store_serves_its_results_and_plans_its_datasets(string archive, bool onPostgres)
    {
        using var scratch = new Scratch();
        var token = TestContext.Current.CancellationToken;
        await ZipFile.ExtractToDirectoryAsync(Path.Combine(Repository.Root, "tests/Integration/Stores", archive), scratch["old"], token);
        var url = Loopback.FreeUrl();
        using var server = new ProgramProcess(["serve", "--urls", url, "--data", Path.Combine(scratch["old"], "store")]);
        await Loopback.ReadyAsync(server, url);
        using var planner = new PlanwrightClient(url);
        var results = new DirectoryInfo(Path.Combine(scratch["old"], "results")).GetDirectories();

        Assert.NotEmpty(results);
        foreach (var result in results)
        {
            var run = await planner.FollowAsync(Guid.Parse(result.Name), afterRevision: 0, TimeSpan.Zero, token);
            foreach (var table in result.GetFiles())
            {
                // A table may gain columns at its end.
                var then = await File.ReadAllLinesAsync(table.FullName, token);
                var now = (await planner.ReadAsync(run, table.Name)).TrimStart('\ufeff').Split('\n', StringSplitOptions.RemoveEmptyEntries);
                Assert.Equal(then.Length, now.Length);
                Assert.All(then.Zip(now), row => Assert.StartsWith($"{row.First},", $"{row.Second.TrimEnd('\r')},", StringComparison.Ordinal));
            }

            var again = await planner.FollowAsync(await planner.StartAsync(new RunRequest(run.Dataset), token));
            Assert.Equal(RunStatus.Succeeded, again.Status);
        }
    }
}
