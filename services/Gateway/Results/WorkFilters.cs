using Planwright.Contracts.Api;

namespace Planwright.Gateway.Results;

/// <summary>Narrows a work list, and sums what is left.</summary>
internal static class WorkFilters
{
    public static WorkList Narrowed(this WorkList list, WorkFilter filter)
    {
        var lines = list.Lines.Where(line => Passes(line, filter)).ToList();
        return list with
        {
            Lines = lines,
            ByKind = Totals(lines, line => line.Kind),
            BySupplier = Totals(lines.Where(line => line.Kind == WorkKinds.Buy), line => line.Supplier),
        };
    }

    private static bool Passes(WorkLine line, WorkFilter filter) =>
        Is(filter.Kind, line.Kind)
        && Is(filter.Supplier, line.Supplier)
        && Is(filter.Category, line.Category)
        && Is(filter.Site, line.Site)
        && (Is(filter.Resource, null) || line.Resources.Any(resource => Is(filter.Resource, resource)))
        && (filter.Done is not { } done || done == (line.SeenBy is not null || line.ReleasedAs.Count > 0))
        && (
            string.IsNullOrWhiteSpace(filter.Search)
            || Words(line).Contains(filter.Search.Trim(), StringComparison.OrdinalIgnoreCase)
        );

    private static bool Is(string? wanted, string? actual) =>
        string.IsNullOrEmpty(wanted) || wanted.Equals(actual, StringComparison.OrdinalIgnoreCase);

    private static string Words(WorkLine line) =>
        string.Join(
            ' ',
            [line.Item, line.Description, line.Operation, line.Supplier, line.Order, line.Customer, .. line.ReleasedAs]
        );

    private static List<WorkTotal> Totals(IEnumerable<WorkLine> lines, Func<WorkLine, string?> name) =>
        [
            .. lines
                .GroupBy(name, (key, alike) => new WorkTotal(alike.Count(), alike.Sum(line => line.Value), key))
                .OrderByDescending(total => total.Value),
        ];
}
