using System.CommandLine;
using System.Globalization;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Host.Commands;

internal sealed class ReleaseCommand : ServerCommand
{
    private readonly WorkFilterFlags filter;
    private readonly Option<bool> all;
    private readonly Option<string[]> lines;
    private readonly Option<bool> acceptOutdated;
    private readonly Option<string> folder;

    public ReleaseCommand(Terminal terminal)
        : base("release", "Turn proposals of the work list into orders", terminal)
    {
        filter = new WorkFilterFlags(this);
        all = Flag<bool>("--all", "Release every open proposal of the work list");
        lines = Flag<string[]>(
            "--line",
            "Release this quantity, whatever was proposed; may be repeated",
            "period,operation,quantity"
        );
        acceptOutdated = Flag<bool>("--accept-outdated", "Release although the data has changed since the plan");
        folder = Flag<string>("--out", "Write the orders to this folder, with a workbook for each supplier", "dir");
    }

    protected override async Task<ServerAnswer> RunAsync(ServerCall call)
    {
        var given = Array.ConvertAll(call.Get(lines) ?? [], LineOf);
        var takesList = call.Get(all) || filter.Narrows(call.Parsed);
        if (takesList == given.Length > 0)
        {
            throw PlanwrightException.BadInput(
                "Say what to release: either --line, or --all or a filter such as --supplier."
            );
        }

        var sheets = call.Get(folder) is { } path ? new OrderFolder(path) : null;
        var list = await call.Client.GetWorkListAsync(
            call.Dataset,
            filter.Given(call.Parsed) with
            {
                Done = false,
            },
            call.Cancellation
        );
        var chosen = takesList
            ? [.. list.Lines.Where(line => line.CanBeReleased).Select(line => line.ToRelease())]
            : given;
        if (chosen.Length == 0)
        {
            return new(
                new { Lines = Array.Empty<ReleasedLine>() },
                "No open proposal matches, so nothing was released.\n"
            );
        }

        if (list.Outdated && !call.Get(acceptOutdated))
        {
            throw PlanwrightException.Conflict(
                "Nothing was released. The plan is outdated: the data has changed, or there is a newer plan. "
                    + "Release from a new plan, or give --accept-outdated."
            );
        }

        var request = new ReleaseRequest(list.Run, chosen) { AcceptOutdated = call.Get(acceptOutdated) };
        var release = await call.Client.ReleaseAsync(call.Dataset, request, call.Cancellation);
        sheets?.Write(release);
        var title = release.Repeat
            ? "These lines had been released already"
            : $"Released {release.Lines.Count.Counted("order")}";
        return new(release, $"{title}\n{OrdersCommand.Table(release.Lines)}");
    }

    /// <summary>An operation's name may have commas of its own.</summary>
    private static ReleaseLine LineOf(string text) =>
        text.Split(',') is [var period, .. var name, var last]
        && name.Length > 0
        && double.TryParse(last, NumberStyles.Float, CultureInfo.InvariantCulture, out var quantity)
        && double.IsFinite(quantity)
            ? new(PeriodOf(period.Trim()), string.Join(',', name).Trim(), quantity)
            : throw PlanwrightException.BadInput(
                $"--line cannot be {text.Quoted()}. Write it like 2026-W03,buy-jars,48000."
            );
}
