using Planwright.Ingestion.Reading.Files;

namespace Planwright.Ingestion.Reading.Layout;

/// <summary>
/// In a report with periods across and one column of labels, gives each block a title and a whole row of headings. The
/// corner may be blank, or name the measure; and a further block may have only a title, such as "Revenue".
/// </summary>
internal static class LabelColumn
{
    /// <param name="key">What the labels are, if the corner does not say.</param>
    public static Sheet Name(Sheet sheet, string key)
    {
        var rows = sheet.Rows;
        var top = rows.Take(Header.DeepestRow).ToList().FindIndex(row => row.Cells.Count(Headings.IsPeriodByName) > 1);
        if (top < 0 || top + 1 == rows.Count)
        {
            return sheet;
        }

        // Below a row of headings, two dates side by side are data.
        if (rows.Take(top).Any(row => row.Filled.Count(index => Headings.Year(row[index]) is null) > 2))
        {
            return sheet;
        }

        var first = rows[top].Filled.First(index => Headings.IsPeriodByName(rows[top][index]));
        var corner = first - 1;
        var isNamed = corner >= 0 && Headings.IsKey(rows[top][corner]);
        if (corner < 0 || rows[top].Filled.First() < corner || !(isNamed || LacksName(rows, top, corner)))
        {
            return sheet;
        }

        var heading = isNamed ? rows[top] : rows[top].With(corner, new(key));
        var named = rows.Take(top).ToList();
        for (var position = top; position < rows.Count; position++)
        {
            var row = rows[position];
            var label = row[corner];
            if (IsHeading(row) && !Headings.IsKey(label))
            {
                named.AddRange(Measures.IsMeasureAlone(label.Text) ? [row with { Cells = [label] }] : []);
                named.Add(row.With(corner, heading[corner]));
                continue;
            }

            named.Add(row);
            if (
                row[first].IsBlank
                && position + 1 < rows.Count
                && !IsHeading(rows[position + 1])
                && Headings.Title(row) == label.Text
                && Measures.IsMeasureAlone(label.Text)
            )
            {
                named.Add(heading with { Number = row.Number });
            }
        }

        return sheet with
        {
            Rows = named,
        };

        bool IsHeading(SheetRow row) => Headings.IsPeriodByName(row[first]);
    }

    private static bool LacksName(IReadOnlyList<SheetRow> rows, int top, int corner)
    {
        var text = rows[top][corner].Text;
        return (
                text == ""
                || Synonyms.Key(text) is "rowlabels" or "zeilenbeschriftungen"
                || Measures.IsMeasureAlone(text)
            )
            && !rows.Take(top + 2).Any(row => row.Filled.Count() > 1 && Headings.IsKey(row[corner]))
            && !Headings.IsPeriodByName(rows[top + 1][corner]);
    }
}
