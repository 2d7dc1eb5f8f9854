using Planwright.Ingestion.Reading.Files;
using Planwright.Ingestion.Reading.Values;

namespace Planwright.Ingestion.Reading.Layout;

/// <summary>
/// Reads a sheet of dated figures whose headings come more than once. A further block is the next page, or has other
/// periods, or holds a second set of figures, which must not be added to the first.
/// </summary>
internal sealed class StackedBlocks
{
    private const int LongestTitle = 3;

    private readonly IReadOnlyList<SheetRow> rows;
    private readonly SheetRow heading;
    private readonly List<int> names;
    private readonly List<int> periods;

    private StackedBlocks(IReadOnlyList<SheetRow> rows, int top)
    {
        this.rows = rows;
        heading = rows[top];
        names = [.. heading.Filled.Where(index => Synonyms.IsColumnName(heading[index].Text))];
        periods = [.. heading.Filled.Where(index => Headings.IsPeriod(heading[index]))];
    }

    private bool IsDated => periods.Count > 0 || names.Exists(index => Headings.Means(heading[index], "period"));

    public static Sheet Merge(Sheet sheet, Measures measures, Quotas quotas)
    {
        if (
            Headings.Find(sheet.Rows) is not { } top
            || new StackedBlocks(sheet.Rows, top) is not { IsDated: true } stack
        )
        {
            return sheet;
        }

        var blocks = stack.Split(top);
        if (blocks.Exists(block => block.CrossesYear))
        {
            return YearlessPeriods.Refuse(sheet, sheet.Rows[top].Number);
        }

        return blocks is [var only] && only.Heading == sheet.Rows[top]
            ? sheet
            : stack.Merge(sheet, blocks, measures, quotas);
    }

    private List<Block> Split(int top)
    {
        var starts = Enumerable
            .Range(top + 1, rows.Count - top - 1)
            .Where(position => RepeatsHeading(rows[position]))
            .Prepend(top)
            .ToList();
        var blocks = new List<Block>();
        var end = rows.Count;
        foreach (var start in Enumerable.Reverse(starts))
        {
            var titles = Enumerable
                .Range(1, Math.Min(LongestTitle, start))
                .Select(step => rows[start - step])
                .TakeWhile(row => !RepeatsHeading(row) && !row.Cells.Any(Headings.IsPeriodByName))
                .Select(Headings.Title)
                .TakeWhile(title => title is not null)
                .Reverse()
                .ToList();
            var title = string.Join(", ", titles);
            var (headings, crossesYear) = WithYear(rows[start], Headings.YearIn(title));
            blocks.Add(new(title, headings, start + 1, end, crossesYear));
            end = start - titles.Count;
        }

        blocks.Reverse();
        return blocks;
    }

    private bool RepeatsHeading(SheetRow row) =>
        row[names[0]].Text.Equals(heading[names[0]].Text, StringComparison.OrdinalIgnoreCase) && HasNoFigures(row);

    private bool HasNoFigures(SheetRow row) =>
        names.TrueForAll(index => !NumberParser.IsNumber(row[index].Text))
        && (periods.Count == 0 || row.Cells.Any(Headings.IsPeriod));

    /// <summary>Under the title "Sales 2026", the heading "Jan" is of that year.</summary>
    private static (SheetRow Headings, bool CrossesYear) WithYear(SheetRow headings, int? year)
    {
        if (
            year is null
            || !headings.Cells.Any(IsBareName)
            || headings.Cells.Any(cell => Synonyms.Key(cell.Text) == "year")
        )
        {
            return (headings, false);
        }

        var dated = new YearlessPeriods();
        var cells = Array.ConvertAll(headings.Cells, cell =>
            IsBareName(cell) ? dated.Next(year.Value, cell.Text) : cell
        );
        return (headings with { Cells = cells }, dated.CrossesYear);

        static bool IsBareName(Cell cell) => PeriodParser.LacksYear(cell.Text) && !PeriodParser.IsPeriod(cell.Text);
    }

    private Sheet Merge(Sheet sheet, List<Block> blocks, Measures measures, Quotas quotas)
    {
        var main = blocks.MaxBy(block => measures.Rank(block.Title))!;
        var columns = main.Heading.Cells.ToList();
        var places = columns
            .Index()
            .DistinctBy(column => column.Item.Text)
            .ToDictionary(column => column.Item.Text, column => column.Index);
        var body = new List<SheetRow>();
        var seen = new HashSet<string>();
        var others = new List<Block>();
        foreach (var block in blocks.Where(block => block != main).Prepend(main))
        {
            if (
                block != main
                && (measures.IsOtherThan(block.Title, main.Title) || !Fits(block, main) || Repeats(block, main, seen))
            )
            {
                others.Add(block);
                continue;
            }

            seen.UnionWith(blocks.Count > 1 ? Keys(block) : []);
            if (
                block
                    .Heading.Cells.Select(cell => cell.Text)
                    .SequenceEqual(main.Heading.Cells.Select(cell => cell.Text))
            )
            {
                body.AddRange(RowsOf(block));
                continue;
            }

            var added = block.Heading.Cells.Where(cell =>
                Headings.IsPeriod(cell) && places.TryAdd(cell.Text, columns.Count)
            );
            foreach (var cell in added)
            {
                columns.Add(cell);
            }

            quotas.Cells.Take((double)columns.Count * (block.End - block.First));
            body.AddRange(RowsOf(block).Select(row => Moved(row, block.Heading, places, columns.Count)));
        }

        var merged = sheet with { Rows = [main.Heading with { Cells = [.. columns] }, .. body] };
        return others is [var first, ..]
            ? Measures.WarnOfOthers(
                merged,
                first.Heading.Number,
                main.Title,
                others.Select(block => block.Title).Distinct()
            )
            : merged;
    }

    private static SheetRow Moved(SheetRow row, SheetRow headings, Dictionary<string, int> places, int width)
    {
        var cells = Enumerable.Repeat(Cell.Blank, width).ToArray();
        foreach (var index in headings.Filled.Where(index => places.ContainsKey(headings[index].Text)))
        {
            cells[places[headings[index].Text]] = row[index];
        }

        return row with
        {
            Cells = cells,
        };
    }

    private IEnumerable<SheetRow> RowsOf(Block block) =>
        Enumerable.Range(block.First, Math.Max(0, block.End - block.First)).Select(position => rows[position]);

    private bool Fits(Block block, Block main) =>
        names.TrueForAll(index =>
            block.Heading[index].Text.Equals(main.Heading[index].Text, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>
    /// Order lines may well recur on the next page, so in a list only another title sets a block apart.
    /// </summary>
    private bool Repeats(Block block, Block main, HashSet<string> seen)
    {
        if (
            periods.Count == 0
            && (block.Title == "" || Letters(main.Title).EndsWith(Letters(block.Title), StringComparison.Ordinal))
        )
        {
            return false;
        }

        var keys = Keys(block).ToList();
        return keys.Count(seen.Contains) * 2 > keys.Count;

        static string Letters(string title) => string.Concat(title.Where(char.IsLetter));
    }

    /// <summary>What each row is about: all of it but its figures, and the block's first period.</summary>
    private IEnumerable<string> Keys(Block block)
    {
        var headings = block.Heading;
        var keys = headings
            .Filled.Where(index =>
                !Headings.IsPeriod(headings[index])
                && !DataRows.IsTotal(headings[index].Text)
                && !Headings.Means(headings[index], "quantity")
            )
            .ToList();
        var period = headings.Cells.Where(Headings.IsPeriod).Select(cell => cell.Text).FirstOrDefault();
        return RowsOf(block).Select(row => string.Join('\t', keys.Select(index => row[index].Text).Append(period)));
    }

    /// <param name="First">The place of its first row of data.</param>
    private sealed record Block(string Title, SheetRow Heading, int First, int End, bool CrossesYear);
}
