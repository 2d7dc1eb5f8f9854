using System.CommandLine;
using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using Planwright.Host.Hosting;

namespace Planwright.Host.Commands;

/// <summary>
/// A command that takes a dataset to the platform: one that it starts in this process, or the one at <c>--server</c>.
/// </summary>
internal abstract class DatasetCommand : Command
{
    private readonly Argument<string> dataset = new("dataset")
    {
        Description = "A workbook, a folder of CSV files, or a zip of one",
    };
    private readonly Option<string> folder = new("--out")
    {
        Description = "Write the results to this folder",
        HelpName = "dir",
    };
    private readonly Option<bool> json = new("--json") { Description = "Print the summary as JSON" };
    private readonly Option<string> server = new("--server")
    {
        Description = "Run on this deployment, not in this process",
        HelpName = "url",
    };

    protected DatasetCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Terminal = terminal;
        Add(dataset);
        Add(folder);
        Add(json);
        Add(server);
        SetAction(InvokeAsync);
    }

    protected Terminal Terminal { get; }

    /// <summary>Refuses bad arguments before anything is started or stored, and gives the work to do.</summary>
    protected abstract Func<CommandContext, Task<int>> Prepare(ParseResult parsed);

    private async Task<int> InvokeAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var work = Prepare(parsed);
        var path = parsed.GetRequiredValue(dataset);
        var files = DatasetFiles.Read(path);
        var output = parsed.GetValue(folder) is { } given ? new ResultFolder(given, path) : null;
        if (parsed.GetValue(server) is { } url)
        {
            using var client = new PlanwrightClient(url, EnvironmentSettings.OfProcess.ClientKey);
            return await work(JobFor(client));
        }

        WarmUp.Begin();
        var workers = EnvironmentSettings.OfProcess.Workers;
        await using var platform = await EmbeddedPlatform.StartAsync(cancellation, workers: workers);
        return await work(JobFor(platform.Planner));

        CommandContext JobFor(IPlanner planner) =>
            new(planner, DatasetFiles.NameOf(path), files, output, parsed.GetValue(json), cancellation);
    }
}

internal sealed record CommandContext(
    IPlanner Planner,
    string Name,
    IReadOnlyList<NamedFile> Files,
    ResultFolder? Output,
    bool AsJson,
    CancellationToken Cancellation
);
