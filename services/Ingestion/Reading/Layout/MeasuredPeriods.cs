using Planwright.Ingestion.Reading.Files;

namespace Planwright.Ingestion.Reading.Layout;

/// <summary>
/// Parts headings such as "Jan-26 Qty" and "Jan-26 Value" into a row of periods and a row of measures.
/// </summary>
internal static class MeasuredPeriods
{
    public static Sheet Split(Sheet sheet)
    {
        foreach (
            var (top, row) in sheet
                .Rows.Take(Header.DeepestRow)
                .Index()
                .Where(row => row.Item.Cells.Any(Headings.IsKey))
        )
        {
            var parts = Array.ConvertAll(row.Cells, PartsOf);
            if (parts.Count(part => !part.Measure.IsBlank) > 1)
            {
                return sheet with
                {
                    Rows =
                    [
                        .. sheet.Rows.Take(top),
                        row with
                        {
                            Cells = Array.ConvertAll(parts, part => part.Period),
                        },
                        row with
                        {
                            Cells = Array.ConvertAll(parts, part => part.Measure),
                        },
                        .. sheet.Rows.Skip(top + 1),
                    ],
                };
            }
        }

        return sheet;
    }

    private static (Cell Period, Cell Measure) PartsOf(Cell heading)
    {
        const int MostWords = 6;
        var words = heading.Text.Split([' ', '\n', '\r', '(', ')'], MostWords, StringSplitOptions.RemoveEmptyEntries);
        for (var cut = 1; cut < words.Length; cut++)
        {
            var one = new Cell(string.Join(' ', words[..cut]));
            var other = new Cell(string.Join(' ', words[cut..]));
            foreach (var (period, measure) in new[] { (one, other), (other, one) })
            {
                if (Headings.IsPeriodByName(period) && Measures.IsMeasureAlone(measure.Text))
                {
                    return (period, measure);
                }
            }
        }

        return (heading, Cell.Blank);
    }
}
