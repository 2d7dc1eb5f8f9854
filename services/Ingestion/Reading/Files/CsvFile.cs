using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Planwright.Contracts.Api;
using Planwright.Ingestion.Reading.Layout;
using Planwright.Ingestion.Reading.Values;

namespace Planwright.Ingestion.Reading.Files;

internal static class CsvFile
{
    private const string Delimiters = ",;\t|";
    private const int SampleLength = 65_536;

    public static Sheet Read(string text, char delimiter, Quotas quotas)
    {
        var lines = Math.Max(text.AsSpan().Count('\n'), text.AsSpan().Count('\r'));
        quotas.Rows.Take(lines);
        var cellCount = lines + text.AsSpan().Count(delimiter);
        var isPadded = cellCount > quotas.Cells.Left;
        quotas.Cells.Take(isPadded ? CellsWithoutPadding(text, delimiter) : cellCount);

        using var parser = Parser(text, delimiter);
        var hasIndents = new[] { "\n ", "\r ", $"{delimiter}  " }.Any(text.Contains);
        var hasQuotes = text.Contains('"');
        var rows = new List<SheetRow>(lines + 1);
        var sheet = new Sheet(rows) { Delimiter = delimiter };
        while (parser.Read())
        {
            if (parser.Count > DatasetLimits.Columns)
            {
                return sheet with { Flaw = TooWide(parser.Row) };
            }

            var cells = new Cell[parser.Count];
            for (var index = 0; index < cells.Length; index++)
            {
                cells[index] = Cell.Of(parser[index]);
            }

            var width = Array.FindLastIndex(cells, cell => !cell.IsBlank) + 1;
            if (width == 0)
            {
                continue;
            }

            if (hasQuotes && parser.Record!.Any(HasLineEnd) && QuoteFlaw(parser, delimiter) is { } flaw)
            {
                return sheet with { Flaw = flaw };
            }

            if (hasIndents)
            {
                RestoreIndents(cells, parser.RawRecord.Split(delimiter));
            }

            // The headings keep their padding, since a row that is wider than they are has shifted.
            rows.Add(new SheetRow(parser.Row, isPadded && rows.Count >= Header.DeepestRow ? cells[..width] : cells));
        }

        return sheet;
    }

    public static SheetFault TooWide(int row) =>
        new(row, $"The row has more than {DatasetLimits.Columns:N0} cells.", "Give a row per period.");

    /// <summary>
    /// The one that brings out the most column names, and how many. Counting marks would be misled by titles and by
    /// decimal commas, so the rows with figures only break a tie.
    /// </summary>
    public static (char Mark, int Headings) Delimiter(string text)
    {
        var sample = text[..Math.Min(text.Length, SampleLength)];
        var best = Delimiters.Select(mark => (Mark: mark, Score: Score(sample, mark))).MaxBy(each => each.Score);
        return (best.Mark, best.Score.Headings);
    }

    private static (int Headings, int Parted) Score(string sample, char delimiter)
    {
        using var parser = Parser(sample, delimiter);
        var headings = 0;
        var parted = 0;
        while (parser.Row < Header.DeepestRow && parser.Read())
        {
            var fields = parser.Record ?? [];
            headings = Math.Max(headings, fields.Count(Synonyms.IsColumnName));
            parted +=
                fields.Length > 1 && !fields[0].AsSpan().ContainsAny(";\t|") && fields.Any(NumberParser.IsNumber)
                    ? 1
                    : 0;
        }

        // A list of names alone has commas that part nothing.
        return (headings, headings == 0 ? parted : 0);
    }

    private static double CellsWithoutPadding(string text, char delimiter)
    {
        var count = 0.0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            var filled = line.TrimEnd(delimiter);
            count += filled.IsEmpty ? 0 : filled.Count(delimiter) + 1;
        }

        return count;
    }

    /// <summary>
    /// The parser trims them. Where a quoted cell holds the delimiter, only the first cell can be told.
    /// </summary>
    private static void RestoreIndents(Cell[] cells, string[] raw)
    {
        for (var index = 0; index < (raw.Length == cells.Length ? cells.Length : 1); index++)
        {
            if (cells[index] is { IsBlank: false, Indent: 0 })
            {
                cells[index] = cells[index] with { Indent = Cell.IndentOf(raw[index]) };
            }
        }
    }

    private static bool HasLineEnd(string field) => field.AsSpan().ContainsAny('\n', '\r');

    /// <summary>A stray quotation mark swallows the rows below it, to the end or to the next such mark.</summary>
    private static SheetFault? QuoteFlaw(CsvParser parser, char delimiter)
    {
        var raw = parser.RawRecord;
        if (raw.AsSpan().Count('"') % 2 == 1)
        {
            return new(parser.Row, "A quotation mark is never closed.", "Close it, or remove it.");
        }

        var lines = raw.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var first = lines[0].Split(delimiter);
        return lines.Skip(1).Any(line => IsRowLike(first, line.Split(delimiter), parser.Count))
            ? new(
                parser.Row,
                "A quotation mark opens a cell that takes in the rows below it.",
                "Close it in its own row, or remove it."
            )
            : null;
    }

    // The further lines of a note or an address do not have their figures in the columns of the first.
    private static bool IsRowLike(string[] first, string[] other, int width) =>
        first.Length >= width
        && other.Length >= width
        && first.Zip(other).Any(pair => IsFigure(pair.First.Trim()) && IsFigure(pair.Second.Trim()));

    private static bool IsFigure(string text) => NumberParser.IsNumber(text) || PeriodParser.IsPeriod(text);

    private static CsvParser Parser(string text, char delimiter) =>
        new(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter.ToString(),
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                CacheFields = true,
                BadDataFound = null,
            }
        );
}
