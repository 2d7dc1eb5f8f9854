using System.CommandLine;
using System.Text;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Options;
using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Host.Commands;

/// <summary>
/// A command that uploads its dataset, starts a run, follows it to its end, and hands over the results.
/// </summary>
internal sealed class RunningCommand : DatasetCommand
{
    private readonly RunCommand command;
    private readonly string? purpose;
    private readonly OptionFlags flags;

    private readonly Option<string[]> policies = new("--policy")
    {
        Description = "A policy to replay; may be repeated [deterministic and stochastic]",
        HelpName = "'NAME: OPTIONS'",
    };

    private readonly Option<string> settings = new("--settings")
    {
        Description = "A settings.csv, as from recommend, whose options override the dataset's",
        HelpName = "file",
    };

    private readonly Option<string> previous = new("--previous")
    {
        Description = "The folder of an earlier result, to freeze periods of and to list changes against",
        HelpName = "dir",
    };

    private readonly Option<string> writeModel = new("--write-model")
    {
        Description = "Write the plan's model to this .lp or .mps file, to read it or to try another solver",
        HelpName = "file",
    };

    private readonly Option<bool> bom = new("--bom")
    {
        Description = "Begin each CSV file with a byte-order mark, by which Excel reads accents rightly",
    };

    public RunningCommand(
        RunCommand command,
        string description,
        IEnumerable<RunOption> options,
        Terminal terminal,
        string? purpose = null
    )
        : base(purpose ?? command.Spelt(), description, terminal)
    {
        this.command = command;
        this.purpose = purpose;
        Add(bom);
        if (command.IsBacktest())
        {
            Add(policies);
        }
        else if (command == RunCommand.Plan)
        {
            Add(previous);
            Add(settings);
            Add(writeModel);
        }

        flags = new OptionFlags(this, options);
    }

    protected override Func<CommandContext, Task<int>> Prepare(ParseResult parsed)
    {
        var saved = parsed.GetResult(settings)?.Tokens is [var file] ? SettingsFile.Read(file.Value) : [];
        var model = parsed.GetResult(writeModel)?.Tokens is [var path] ? new ModelDestination(path.Value) : null;
        var given = Policies.Merge([.. saved, .. flags.Given(parsed), .. model?.Options ?? []]);
        var named = (parsed.GetResult(policies)?.Tokens ?? []).Select(policy => Policies.Parse(policy.Value)).ToList();
        Policies.Resolve(command, given, named);
        var earlier = parsed.GetResult(previous)?.Tokens is [var folder] ? PreviousResult.Read(folder.Value) : [];
        var optionsByPolicy = named.ToDictionary(
            policy => policy.Name,
            OptionDictionary? (policy) => new(policy.Options)
        );
        var request = new RunRequest("", command, Options: new(given), Policies: optionsByPolicy) { Purpose = purpose };
        return job => RunAsync(job with { Files = [.. job.Files, .. earlier] }, request, model, parsed.GetValue(bom));
    }

    private async Task<int> RunAsync(CommandContext job, RunRequest request, ModelDestination? model, bool marksCsv)
    {
        var upload = await job.Planner.UploadAsync(job.Name, job.Files, job.Cancellation);
        Terminal.List(upload.Faults, upload.Warnings);
        if (upload.Dataset is not { } dataset)
        {
            throw PlanwrightException.BadInput(
                $"{job.Name} has {upload.Faults.Count.Counted("fault")}. Nothing was stored."
            );
        }

        request = request with { Dataset = dataset.Name, Version = dataset.Version };

        // Not cancellable: a run that was started unbeknown to us could not be stopped.
        var started = await job.Planner.StartAsync(request, CancellationToken.None);
        var run = await new RunFollower(job.Planner, Terminal).FollowAsync(started, job.Cancellation);
        if (run.Status != RunStatus.Succeeded)
        {
            throw new PlanwrightException(
                run.Failure ?? new Failure(FailureKind.NoResult, "The run was cancelled.", [])
            );
        }

        var summaryFile = await job.Planner.FetchAsync(run.Id, RunSummary.FileName, job.Cancellation);
        var json = Encoding.UTF8.GetString(summaryFile.Content.Span);
        var summary = Json.Read<RunSummary>(json);
        if (job.Output is { } output)
        {
            var files = await Task.WhenAll(
                summary.Files.Select(name => job.Planner.FetchAsync(run.Id, name, job.Cancellation))
            );
            output.Write([.. files.Select(file => marksCsv ? file.WithByteOrderMark() : file)]);
        }

        model?.Write(await job.Planner.FetchAsync(run.Id, model.ResultName, job.Cancellation));
        Terminal.Out.Write(job.AsJson ? json : SummaryText.Of(summary, job.Output?.Path));
        return ExitStatus.Done;
    }
}
