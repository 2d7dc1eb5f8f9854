using System.Globalization;
using Planwright.Ingestion.Reading.Files;

namespace Planwright.Ingestion.Reading.Layout;

/// <summary>Gives a column of parents to a bill of materials that shows them by a level: 0, 1, 2 or .1, ..2.</summary>
internal static class IndentedBill
{
    private static readonly string[] LevelKeys = ["level", "bomlevel", "explosionlevel", "lvl"];

    public static Sheet NameParents(Sheet sheet)
    {
        if (Headings.Find(sheet.Rows) is not { } top)
        {
            return sheet;
        }

        var heading = sheet.Rows[top];
        var level = Array.FindIndex(heading.Cells, cell => LevelKeys.Contains(Synonyms.Key(cell.Text)));
        if (
            level < 0
            || Header.Find(Schema.Bom, sheet) is not { IsComplete: false } header
            || !header.Columns.TryGetValue("item", out var item)
            || Lines(sheet.Rows.Skip(top + 1), level, item) is not [_, ..] lines
        )
        {
            return sheet;
        }

        var named = sheet with { Rows = [heading.With(level, new("parent")), .. lines] };
        return named.Warning(
            heading.Number,
            "Each line goes into the nearest one above it of a lower level, and its quantity is for one of that.",
            "If the quantities are for one finished product, export them per parent."
        );
    }

    /// <returns>The lines with their parents in place of their levels; null if the levels are no tree.</returns>
    private static List<SheetRow>? Lines(IEnumerable<SheetRow> rows, int level, int item)
    {
        var lines = new List<SheetRow>();
        var path = new Stack<(int Depth, SheetRow Row)>();
        var firstListed = new Dictionary<string, int>();
        foreach (var row in rows)
        {
            if (
                !int.TryParse(
                    row[level].Text.TrimStart('.'),
                    NumberStyles.None,
                    CultureInfo.InvariantCulture,
                    out var depth
                ) || row[item].IsBlank
            )
            {
                return null;
            }

            // A first level with nothing under it is a list of inputs whose product is not in the table.
            if (path.Count == 1 && depth <= path.Peek().Depth)
            {
                return null;
            }

            while (path.Count > 0 && path.Peek().Depth >= depth)
            {
                path.Pop();
            }

            // An assembly is listed in full wherever it is used, and its lines must count once.
            if (path.TryPeek(out var parent))
            {
                var name = parent.Row[item];
                firstListed.TryAdd(name.Text, parent.Row.Number);
                if (firstListed[name.Text] == parent.Row.Number)
                {
                    lines.Add(row.With(level, name));
                }
            }

            path.Push((depth, row));
        }

        return path.Count > 1 ? lines : null;
    }
}
