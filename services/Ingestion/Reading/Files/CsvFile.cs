using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using Planwright.Contracts.Api;
using Planwright.Ingestion.Reading.Layout;

namespace Planwright.Ingestion.Reading.Files;

internal static class CsvFile
{
    private const string Delimiters = ",;\t|";
    private const int SampleLength = 65_536;

    public static Sheet Read(ReadOnlyMemory<byte> content, Encoding? codePage, Quotas quotas)
    {
        var (text, assumed) = TextDecoding.Decode(content.Span, codePage);
        var delimiter = Delimiter(text);
        var lines = Math.Max(text.AsSpan().Count('\n'), text.AsSpan().Count('\r'));
        quotas.Rows.Take(lines);
        quotas.Cells.Take(lines + text.AsSpan().Count(delimiter));

        using var parser = Parser(text, delimiter);
        var rows = new List<SheetRow>();
        var sheet = new Sheet(rows) { Delimiter = delimiter, CodePageAssumed = assumed };
        while (parser.Read())
        {
            if (parser.Count > DatasetLimits.Columns)
            {
                return sheet with
                {
                    Flaw = new(
                        parser.Row,
                        $"The row has more than {DatasetLimits.Columns:N0} cells.",
                        "Give a row per period."
                    ),
                };
            }

            var fields = parser.Record ?? [];

            // A quote that is never closed swallows the rows below it.
            if (fields.Any(field => field.Contains('\n')) && parser.RawRecord.AsSpan().Count('"') % 2 == 1)
            {
                return sheet with
                {
                    Flaw = new(parser.Row, "A quotation mark is never closed.", "Close it, or remove it."),
                };
            }

            var cells = Array.ConvertAll(fields, Cell.Of);
            if (!cells.All(cell => cell.IsBlank))
            {
                rows.Add(new SheetRow(parser.Row, cells));
            }
        }

        return sheet;
    }

    /// <summary>
    /// The one that brings out the most column names. Counting marks would be misled by titles and by decimal commas.
    /// </summary>
    private static char Delimiter(string text) =>
        Delimiters.MaxBy(candidate =>
        {
            using var parser = Parser(text[..Math.Min(text.Length, SampleLength)], candidate);
            var best = 0;
            while (parser.Row < Header.DeepestRow && parser.Read())
            {
                best = Math.Max(best, parser.Record?.Count(Synonyms.IsColumnName) ?? 0);
            }

            return best;
        });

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
