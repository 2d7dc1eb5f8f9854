using System.CommandLine;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;
using Planwright.Gateway.Operations;
using Planwright.Gateway.Results;

namespace Planwright.Host.Commands;

internal sealed class OrdersCommand : ServerCommand
{
    private readonly Option<string[]> withdraw;
    private readonly Option<string> folder;

    public OrdersCommand(Terminal terminal)
        : base("orders", "List the latest released orders with their status, or withdraw some", terminal)
    {
        withdraw = Flag<string[]>(
            "--withdraw",
            "Withdraw this order, or the release with this id; may be repeated",
            "order"
        );
        folder = Flag<string>(
            "--out",
            "Write the latest release to this folder, with a workbook for each supplier",
            "dir"
        );
    }

    public static string Table(IEnumerable<ReleasedLine> lines)
    {
        string?[] headings =
        [
            "Order",
            "Status",
            "In the ERP",
            "Operation",
            "Supplier",
            "Starts",
            "Expected",
            "Quantity",
            "Open",
            "Value",
        ];
        var rows = lines.Select(line =>
            new[]
            {
                line.Order,
                line.Status,
                line.ErpOrder?.Printable(),
                line.Operation.Printable(),
                line.Supplier?.Printable(),
                $"{line.Period}",
                $"{line.Expected}",
                line.Quantity.In(line.Unit).Printable(),
                line.OpenQuantity?.Readable(),
                $"{line.Value:N0}",
            }
        );
        return TextTable.Of([headings, .. rows], names: 7);
    }

    protected override async Task<ServerAnswer> RunAsync(ServerCall call)
    {
        var releases = call.Get(withdraw) is { Length: > 0 } named
            ? await WithdrawAsync(call, named)
            : await call.Client.ListReleasesAsync(call.Dataset, cancellation: call.Cancellation);
        if (call.Get(folder) is { } path && releases is [var latest, ..])
        {
            new OrderFolder(path).Write(latest);
        }

        return new(
            releases,
            releases.Count == 0 ? "No order has been released.\n" : Table(releases.SelectMany(release => release.Lines))
        );
    }

    private static async Task<IReadOnlyList<ReleaseInfo>> WithdrawAsync(ServerCall call, string[] named)
    {
        var recent = await call.Client.ListReleasesAsync(call.Dataset, Paging.Largest, cancellation: call.Cancellation);
        var chosen = (
            from release in recent
            from line in release.Lines
            from name in named.Intersect([line.Order, $"{release.Id}"])
            select (Name: name, Release: release.Id, line.Order)
        ).ToList();
        if (named.Except(chosen.Select(each => each.Name)).FirstOrDefault() is { } unknown)
        {
            throw PlanwrightException.BadInput(
                $"No recent release has the order {unknown.Quoted()}. Nothing was withdrawn."
            );
        }

        var withdrawn = new List<ReleaseInfo>();
        foreach (var orders in chosen.GroupBy(each => each.Release, each => each.Order))
        {
            withdrawn.Add(await call.Client.WithdrawAsync(call.Dataset, orders.Key, [.. orders], call.Cancellation));
        }

        return withdrawn;
    }
}
