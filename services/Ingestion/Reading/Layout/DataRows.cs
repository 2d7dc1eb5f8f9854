using System.Buffers;
using System.Text.RegularExpressions;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Files;
using Planwright.Ingestion.Reading.Values;

namespace Planwright.Ingestion.Reading.Layout;

/// <summary>
/// Tells a table's data from what reports put between it: totals, rules, a row of units, and the header again after a
/// page break.
/// </summary>
internal sealed partial class DataRows(Header header, Findings findings)
{
    private const string Word =
        @"(grand |sub-? ?)?totals?|sum|summe|gesamt(ergebnis|summe)?|totale|totaal|total général";

    private static readonly SearchValues<char> Letters = SearchValues.Create("tTmM");

    private readonly int[] keys =
    [
        .. header
            .Columns.Where(column => Schema.IsKey(column.Key) && header.Schema.Required.Contains(column.Key))
            .Select(column => column.Value),
    ];

    private readonly int[] read = [.. header.Columns.Values, .. header.Crosstab?.Positions ?? []];
    private readonly int[] unread = [.. header.Others.Except(header.Crosstab?.Positions ?? [])];
    private readonly int[] goods =
    [
        .. header.Columns.Where(column => column.Key is "item" or "site").Select(column => column.Value),
    ];

    /// <summary>Whether a text begins or ends with a word for a total.</summary>
    public static bool IsTotal(string text) => MayBeTotal(text) && Label().IsMatch(text);

    public IEnumerable<SheetRow> Among(IReadOnlyList<SheetRow> rows)
    {
        for (var position = header.Position + 1; position < rows.Count; position++)
        {
            var row = rows[position];
            if (
                AreBlank(row, read)
                || RepeatsHeader(row)
                || IsRule(row)
                || (position == header.Position + 1 && IsUnits(row))
                || IsPlainTotal(row)
            )
            {
                continue;
            }

            if (
                NameOfTotal(
                    row,
                    rows[position - 1],
                    isFoot: position == rows.Count - 1 && position > header.Position + 2
                ) is
                { } name
            )
            {
                findings.Warn(
                    new(header.Schema.Name, row.Number),
                    $"{name.Quoted()} is taken for a total, and its row is not read.",
                    "If it is a real name, rename it."
                );
                continue;
            }

            if (IsFootnote(row))
            {
                findings.Warn(
                    new(header.Schema.Name, row.Number),
                    "The row is taken for a note on the report, and is not read.",
                    "If it is data, fill in its other cells."
                );
                continue;
            }

            yield return row;
        }
    }

    [GeneratedRegex($@"^({Word})\b|\b({Word})\W*$", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Label();

    [GeneratedRegex($@"^({Word})\W*$", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex WordAlone();

    [GeneratedRegex(
        @"^\W*((printed|generated|exported|created|run) (by|on|at)\b|(applied filters|filters?|source|notes?):"
            + @"|page [0-9]+( of [0-9]+)?$|end of (report|list)\b|[0-9,.]+ (rows?|records?)\b)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Footnote();

    private bool IsFootnote(SheetRow row) =>
        read.Length > 1
        && CountBlank(row, read) == read.Length - 1
        && row.Filled.ToList() is [var only]
        && Footnote().IsMatch(row[only].Text);

    // Every word for a total has one of these letters, and most periods and codes have neither.
    private static bool MayBeTotal(string text) => text.AsSpan().ContainsAny(Letters);

    private bool RepeatsHeader(SheetRow row) =>
        read.Length > 1 && row[read[0]].Text == header.Row[read[0]].Text && HasHeadings(row);

    private bool HasHeadings(SheetRow row) => read.All(index => row[index].Text == header.Row[index].Text);

    private static bool AreBlank(SheetRow row, int[] columns) => CountBlank(row, columns) == columns.Length;

    // A loop, since it runs for every row and a lambda would allocate.
    private static int CountBlank(SheetRow row, int[] columns)
    {
        var blank = 0;
        foreach (var index in columns)
        {
            blank += row[index].IsBlank ? 1 : 0;
        }

        return blank;
    }

    private bool IsRule(SheetRow row) =>
        row[read[0]].Text is ['-' or '=' or '_', ..]
        && row.Cells.All(cell => cell.IsBlank || RuledList.IsRule(cell.Text));

    private bool IsUnits(SheetRow row) =>
        keys.All(index => row[index].Text is "" or "-" or ['(', .., ')'] or ['[', .., ']'])
        && !row.Cells.Any(cell => NumberParser.IsNumber(cell.Text));

    /// <summary>A total that could not be data, since it lacks a name or a period.</summary>
    private bool IsPlainTotal(SheetRow row) =>
        (
            header.Columns.TryGetValue("period", out var period)
            && (IsTotal(row[period].Text) || row[period].Text is "Result" or "Ergebnis")
        ) || (CountBlank(row, keys) > 0 && row.Cells.Any(cell => IsTotal(cell.Text) || IsStars(cell.Text)));

    // Printed lists mark each level of total with one more.
    private static bool IsStars(string text) => text is ['*', ..] && !text.AsSpan().ContainsAnyExcept('*');

    /// <summary>A starred subtotal repeats its group's name, and leaves out what told the group's rows apart.</summary>
    private static bool SumsUp(SheetRow row, SheetRow above) => above.Filled.Any(index => row[index].IsBlank);

    /// <summary>Whether "Total" follows a name in a column that is not read, such as the customer.</summary>
    private bool IsTotalOfUnread(SheetRow row, SheetRow above)
    {
        foreach (var index in unread)
        {
            if (IsWordForTotal(row[index].Text) && !above[index].IsBlank && !IsWordForTotal(above[index].Text))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsWordForTotal(string text) => MayBeTotal(text) && WordAlone().IsMatch(text);

    /// <summary>Whether stars stand in the margin, left of the first heading.</summary>
    private bool IsStarred(SheetRow row)
    {
        for (var index = 0; index < row.Cells.Length && header.Row[index].IsBlank; index++)
        {
            if (IsStars(row[index].Text))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// A total that could be data: "Total" for an item or site or in the last row, or "bolt Total" below "bolt".
    /// </summary>
    private string? NameOfTotal(SheetRow row, SheetRow above, bool isFoot)
    {
        foreach (var index in isFoot ? [.. goods, .. keys] : goods)
        {
            var name = row[index].Text;
            if (
                IsWordForTotal(name)
                || (unread.Length > 0 && name == above[index].Text && IsTotalOfUnread(row, above))
                || (IsStarred(row) && name == above[index].Text && SumsUp(row, above))
                || (
                    name.EndsWith(" total", StringComparison.OrdinalIgnoreCase)
                    && name[..^" total".Length] == above[index].Text
                )
            )
            {
                return name;
            }
        }

        return null;
    }
}
