using Planwright.Ingestion.Reading.Files;
using Planwright.Ingestion.Reading.Values;

namespace Planwright.Ingestion.Reading.Layout;

/// <summary>
/// Reads the compact form of a pivot table, whose one column of labels has each item with its periods below it, or each
/// period with its items.
/// </summary>
internal static class Outline
{
    private const string SumOf = "Sum of ";

    public static Sheet Unfold(Sheet sheet)
    {
        var rows = sheet.Rows;
        for (var top = 0; top < Math.Min(Header.DeepestRow, rows.Count - 2); top++)
        {
            if (HasKeys(rows[top]))
            {
                break;
            }

            var label = rows[top + 1].Filled.First();
            var figure = rows[top]
                .Filled.Where(index => index > label && IsQuantity(rows[top][index]))
                .Cast<int?>()
                .FirstOrDefault();
            if (figure is not null)
            {
                return Unfold(sheet, top, label, figure.Value) ?? sheet;
            }
        }

        return sheet;
    }

    private static bool HasKeys(SheetRow heading) =>
        heading.Cells.Any(cell => Headings.Means(cell, "item"))
        && heading.Cells.Any(cell => Headings.Means(cell, "period") || Headings.IsPeriod(cell));

    private static bool IsQuantity(Cell heading) => Headings.Means(WithoutSum(heading), "quantity");

    private static Cell WithoutSum(Cell heading) =>
        heading.Text.StartsWith(SumOf, StringComparison.OrdinalIgnoreCase)
            ? new(heading.Text[SumOf.Length..])
            : heading;

    private static bool IsPeriod(Cell cell) => !NumberParser.IsNumber(cell.Text) && PeriodParser.IsPeriod(cell.Text);

    private static Sheet? Unfold(Sheet sheet, int top, int label, int figure)
    {
        var periodsAreOuter = IsPeriod(sheet.Rows[top + 1][label]);
        if (periodsAreOuter == IsPeriod(sheet.Rows[top + 2][label]))
        {
            return null;
        }

        var groups = new List<(SheetRow Head, List<SheetRow> Members)>();
        foreach (var row in sheet.Rows.Skip(top + 1).Where(row => !DataRows.IsTotal(row[label].Text)))
        {
            if (groups.Count == 0 || IsPeriod(row[label]) == periodsAreOuter)
            {
                groups.Add((row, []));
            }
            else
            {
                groups[^1].Members.Add(row);
            }
        }

        // A head with no members is a level further up, such as a family.
        var broken = groups.Find(group =>
            group.Members.Count > 0
            && !group.Head[figure].IsBlank
            && !Sums.AddUp(group.Members.Select(row => row[figure]), group.Head[figure])
        );
        if (broken.Members is not null)
        {
            return sheet.Refused(
                broken.Head.Number,
                "Items and periods share a column, and this group is not the sum of the rows below it.",
                "Export a plain table, with a column for the item and one for the period."
            );
        }

        var heading = sheet.Rows[top];
        Cell[] keys = periodsAreOuter ? [new("period"), new("item")] : [new("item"), new("period")];
        return sheet with
        {
            Rows =
            [
                heading with
                {
                    Cells = [.. keys, .. heading.Cells.Skip(label + 1).Select(WithoutSum)],
                },
                .. groups.SelectMany(
                    group => group.Members,
                    (group, row) =>
                        row with
                        {
                            Cells = [group.Head[label], new(row[label].Text), .. row.Cells.Skip(label + 1)],
                        }
                ),
            ],
        };
    }
}
