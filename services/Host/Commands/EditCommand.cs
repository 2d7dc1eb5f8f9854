using System.CommandLine;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Host.Commands;

internal sealed class EditCommand : ServerCommand
{
    private readonly Argument<string[]> change = new("change")
    {
        Description =
            "A field, its item, operation or resource, and the new value; with none, the latest edits are listed",
        Arity = new ArgumentArity(0, 3),
    };
    private readonly Option<string> period;
    private readonly Option<string> site;
    private readonly Option<string> note;
    private readonly Option<string> block;
    private readonly Option<int?> basedOn;
    private readonly Option<int?> undo;

    public EditCommand(Terminal terminal)
        : base("edit", "Override a forecast, or change a lead time, a lot, a price or a capacity", terminal)
    {
        Add(change);
        period = Flag<string>("--period", "Of a forecast, or of a capacity for one period", "period");
        site = Flag<string>("--site", "Of a forecast", "name");
        note = Flag<string>("--note", "Why", "text");
        block = Flag<string>("--block", "A text file of changes, with a row of headings", "file");
        basedOn = Flag<int?>(
            "--based-on",
            "Refuse to overwrite what has changed since this version [the latest]",
            "version"
        );
        undo = Flag<int?>("--undo", "Undo the edit that made this version", "version");
    }

    protected override async Task<ServerAnswer> RunAsync(ServerCall call)
    {
        var (client, dataset, parsed, cancellation) = call;
        var words = parsed.GetValue(change) ?? [];
        var changes = words.Length > 0 || call.Get(block) is not null;
        if (call.Get(undo) is { } version)
        {
            return changes
                ? throw PlanwrightException.BadInput("Give --undo or a change, and not both.")
                : Saved(await client.UndoEditAsync(dataset, version, cancellation));
        }

        if (!changes)
        {
            var edits = await client.ListEditsAsync(dataset, cancellation: cancellation);
            return new(
                edits,
                edits.Count == 0 ? "Nothing has been changed in place.\n" : string.Concat(edits.Select(Describe))
            );
        }

        var request = new EditRequest(call.Get(basedOn) ?? (await client.GetCycleAsync(dataset, cancellation)).Version)
        {
            Changes = words.Length == 0 ? null : [ChangeOf(words, call)],
            Block = call.Get(block) is { } path ? await ReadAsync(path, cancellation) : null,
            Note = call.Get(note),
        };
        return Saved(await client.EditAsync(dataset, request, cancellation));
    }

    private static async Task<string> ReadAsync(string path, CancellationToken cancellation)
    {
        try
        {
            return await File.ReadAllTextAsync(path, cancellation);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw PlanwrightException.BadInput($"The block cannot be read: {error.Message}");
        }
    }

    private static string Describe(EditInfo edit)
    {
        var why =
            edit.Undoes is { } undone ? $", which undoes version {undone}"
            : edit.Note is { } text ? $": {text}"
            : "";
        var title =
            $"Version {edit.Version} by {edit.By}{why}{(edit.UndoneIn is { } later ? $" (undone in {later})" : "")}";
        return string.Concat(edit.Changes.Select(each => $"  {each.Describe()}\n").Prepend($"{title.Printable()}\n"));
    }

    private FigureChange ChangeOf(string[] words, ServerCall call) =>
        words is [var field, var of, var value]
            ? new(field.Replace('-', '_'), of)
            {
                Text = value == "none" ? null : value,
                Period = call.Get(period) is { } text ? PeriodOf(text) : null,
                Site = call.Get(site),
            }
            : throw PlanwrightException.BadInput(
                "Give a field, a name and a value, as in: lead_time buy-jars \"10 days\". The value none removes it."
            );

    private ServerAnswer Saved(EditInfo edit)
    {
        foreach (var warning in edit.Warnings)
        {
            Terminal.Say("warning", warning);
        }

        return new(edit, Describe(edit));
    }
}
