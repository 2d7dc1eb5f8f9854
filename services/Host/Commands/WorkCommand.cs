using System.CommandLine;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Host.Commands;

internal sealed class WorkCommand : ServerCommand
{
    private readonly WorkFilterFlags filter;
    private readonly Option<bool> all;
    private readonly Option<string[]> seen;
    private readonly Option<string[]> unseen;

    public WorkCommand(Terminal terminal)
        : base("work", "List what to order, chase and watch, the most money first", terminal)
    {
        filter = new WorkFilterFlags(this);
        all = Flag<bool>("--all", "Also the lines that are seen or released");
        seen = Flag<string[]>("--seen", "First mark this line as seen; may be repeated", "id");
        unseen = Flag<string[]>("--unseen", "First take that mark away; may be repeated", "id");
    }

    protected override async Task<ServerAnswer> RunAsync(ServerCall call)
    {
        SeenLines[] marks = [new(call.Get(seen) ?? []), new(call.Get(unseen) ?? [], Seen: false)];
        foreach (var mark in marks.Where(mark => mark.Lines.Count > 0))
        {
            await call.Client.MarkSeenAsync(call.Dataset, mark, call.Cancellation);
        }

        var wanted = filter.Given(call.Parsed) with { Done = call.Get(all) ? null : false };
        var list = await call.Client.GetWorkListAsync(call.Dataset, wanted, call.Cancellation);
        foreach (var warning in list.Warnings)
        {
            Terminal.Say("warning", warning);
        }

        if (list.Outdated)
        {
            Terminal.Say("warning", "The plan is outdated: the data has changed, or there is a newer plan.");
        }

        string?[] headings = ["Id", "Do", "Item", "With", "Period", "To", "Quantity", "Value".In(list.Currency), ""];
        var table = list.Lines.Count == 0 ? "" : TextTable.Of([headings, .. list.Lines.Select(Row)], names: 6);
        return new(list, $"Work list for {list.Period}: {list.Lines.Count.Counted("line")}\n{table}");
    }

    private static string?[] Row(WorkLine line) =>
        [
            line.Id,
            line.Kind,
            (line.Site is null ? line.Item : $"{line.Item} at {line.Site}").Printable(),
            $"{line.Customer ?? line.Supplier ?? line.Resources.Listed(most: 2)} {line.Order}".Trim().Printable(),
            $"{line.Period}",
            $"{line.ToPeriod}",
            line.Quantity.In(line.Unit).Printable(),
            $"{line.Value:N0}",
            line.ReleasedAs.Count > 0 ? line.ReleasedAs.Listed()
            : line.SeenBy is null ? null
            : "seen",
        ];
}
