using System.CommandLine;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Host.Commands;

internal sealed class FeedCommand : ServerCommand
{
    private readonly Argument<string[]> paths = new("files")
    {
        Description = "Files that are named after their tables, workbooks, or folders of them",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<bool> complete;
    private readonly Option<string> closes;
    private readonly Option<string> table;
    private readonly Option<string> mode;
    private readonly Option<string> key;

    public FeedCommand(Terminal terminal)
        : base("feed", "Feed rows into a dataset, as one batch", terminal)
    {
        Add(paths);
        complete = Flag<bool>("--complete", "Each of receipts, orders, firm and stock is the whole list");
        closes = Flag<string>("--closes", "Close this period once the rows are in", "period");
        table = Flag<string>("--table", "The table of a file whose name does not say", "name");
        mode = Flag<string>("--mode", "replace or add [replace]", "mode");
        key = Flag<string>("--key", "Tells a repeat from a new batch [the content does]", "text");
    }

    protected override async Task<ServerAnswer> RunAsync(ServerCall call)
    {
        var options = new BatchOptions
        {
            Complete = call.Get(complete) ? true : null,
            Closes = call.Get(closes) is { } period ? PeriodOf(period) : null,
            Table = call.Get(table),
            Mode = call.Get(mode) is { } given
                ? EnumNames.Find<FeedMode>(given) ?? throw PlanwrightException.BadInput("--mode is replace or add.")
                : null,
            Key = call.Get(key),
        };
        var files = call.Parsed.GetRequiredValue(paths).SelectMany(DatasetFiles.Read).ToList();
        var batch = await call.Client.FeedAsync(call.Dataset, files, options, call.Cancellation);
        Terminal.List(batch.Faults, batch.Warnings);
        return batch switch
        {
            { Status: BatchStatus.Rejected } => new(
                batch,
                $"The batch has {batch.Faults.Count.Counted("fault")}. Nothing went in.\n",
                ExitStatus.BadInput
            ),
            { Repeat: true } => new(
                batch,
                $"The batch went in before, as version {batch.Version}. To feed it anew, give a --key.\n"
            ),
            _ => new(batch, $"Version {batch.Version} has {batch.Brought()}.\n"),
        };
    }
}
