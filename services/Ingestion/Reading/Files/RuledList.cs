using System.Buffers;
using System.Text.RegularExpressions;
using Planwright.Contracts.Api;
using Planwright.Ingestion.Reading.Layout;

namespace Planwright.Ingestion.Reading.Files;

/// <summary>
/// A list that was laid out for print, with ruled lines. Its columns stand between bars, or under each other.
/// </summary>
internal static partial class RuledList
{
    private const int SampleLength = 65_536;
    private const string Bars = "|│║";

    private static readonly SearchValues<char> RuleMarks = SearchValues.Create("-=_+|: \t─═│║┌┐└┘├┤┬┴┼╔╗╚╝╠╣╦╩╬");

    public static bool IsRuled(string text) =>
        Lines(text[..Math.Min(text.Length, SampleLength)]).Take(Header.DeepestRow).Any(line => IsRule(line));

    public static bool IsRule(ReadOnlySpan<char> text) => !text.ContainsAnyExcept(RuleMarks) && Stroke().IsMatch(text);

    public static Sheet Read(string text, Quotas quotas)
    {
        quotas.Rows.Take(Math.Max(text.AsSpan().Count('\n'), text.AsSpan().Count('\r')));
        var lines = Lines(text);
        var isBarred = lines.Take(Header.DeepestRow).Count(line => !IsRule(line) && HasBar(line)) > 1;
        var starts = isBarred ? [] : ColumnStarts(lines);
        var rows = new List<SheetRow>();
        var sheet = new Sheet(rows);
        foreach (var (index, line) in lines.Index())
        {
            if (string.IsNullOrWhiteSpace(line) || IsRule(line) || RowCount().IsMatch(line))
            {
                continue;
            }

            var width = isBarred ? line.Count(Bars.Contains) + 1 : starts.Count;
            if (width > DatasetLimits.Columns)
            {
                return sheet with { Flaw = CsvFile.TooWide(index + 1) };
            }

            quotas.Cells.Take(width);
            rows.Add(
                new SheetRow(index + 1, isBarred ? Array.ConvertAll(line.Split([.. Bars]), Cell.Of) : Cut(line, starts))
            );
        }

        return isBarred ? sheet with { Delimiter = '|' } : sheet;
    }

    private static string[] Lines(string text) => text.Replace("\f", "").ReplaceLineEndings("\n").Split('\n');

    private static bool HasBar(string line) => line.AsSpan().ContainsAny(Bars);

    /// <summary>
    /// A rule in pieces underlines each column. Under a whole rule, columns are parted where the headings and all the
    /// rows below them have a space.
    /// </summary>
    private static List<int> ColumnStarts(string[] lines)
    {
        var top = lines.Take(Header.DeepestRow).ToList();
        if (top.Find(line => IsRule(line) && Words().Count(line) > 1) is { } pieces)
        {
            return [0, .. Words().Matches(pieces).Skip(1).Select(piece => piece.Index)];
        }

        var heading = top.Index()
            .MaxBy(line => Phrases().Matches(line.Item).Count(each => Synonyms.IsColumnName(each.Value)));
        var used = new bool[lines.Max(line => line.Length)];
        var titles = top.Take(heading.Index).Select(WithoutDigits).ToHashSet();
        foreach (
            var line in lines.Skip(heading.Index).Where(line => !IsRule(line) && !titles.Contains(WithoutDigits(line)))
        )
        {
            for (var place = 0; place < line.Length; place++)
            {
                used[place] |= line[place] != ' ';
            }
        }

        var headings = Phrases().Matches(heading.Item);
        var gaps = headings
            .Zip(headings.Skip(1))
            .Select(pair =>
                Array.LastIndexOf(
                    used,
                    false,
                    pair.Second.Index,
                    pair.Second.Index - pair.First.Index - pair.First.Length + 1
                )
            );
        return [0, .. gaps.Where(gap => gap > 0)];
    }

    // The title of each page differs from the first only in its page number.
    private static string WithoutDigits(string line) => string.Concat(line.Where(char.IsLetter));

    private static Cell[] Cut(string line, List<int> starts) =>
        [
            .. starts
                .Zip([.. starts.Skip(1), line.Length])
                .Select(column =>
                    column.First < line.Length
                        ? Cell.Of(line[column.First..Math.Min(column.Second, line.Length)])
                        : Cell.Blank
                ),
        ];

    [GeneratedRegex("[-=_─═]{3}")]
    private static partial Regex Stroke();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Words();

    [GeneratedRegex(@"\S+( \S+)*", RegexOptions.ExplicitCapture)]
    private static partial Regex Phrases();

    // What a database prints under the result of a query.
    [GeneratedRegex(
        @"^\s*(\([0-9]+ rows?( affected)?\)|[0-9]+ rows? (selected|in set).*)\s*$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex RowCount();
}
