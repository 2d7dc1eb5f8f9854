using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using Planwright.Contracts.Api;

namespace Planwright.Ingestion.Reading.Files;

internal static class CsvFile
{
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    /// <returns>The rows that are not empty; null after a fault that leaves the rest of the file in doubt.</returns>
    public static List<SheetRow>? Read(NamedFile file, int mostRows, Findings findings)
    {
        var place = new Place(Schema.Canonical(Path.GetFileNameWithoutExtension(file.Name)));
        if (Decode(file) is not { } text)
        {
            findings.Fault(place, "The file is not UTF-8 text.", "Save it as \"CSV UTF-8\".");
            return null;
        }

        using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = Delimiter(text),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            CacheFields = true,
            BadDataFound = null,
        });
        var rows = new List<SheetRow>();
        while (parser.Read())
        {
            var cells = parser.Record ?? [];
            if (rows.Count == mostRows)
            {
                findings.Fault(place, $"The dataset has more than {DatasetLimits.Rows:N0} rows.", "Leave out old forecast editions, or split it by plant.");
                return null;
            }

            // A quote that is never closed swallows the rows below it.
            if (parser.RawRecord.AsSpan().Count('"') % 2 == 1 && cells.Any(cell => cell.Contains('\n')))
            {
                findings.Fault(place with { Row = parser.Row }, "A quotation mark is never closed.", "Close it, or remove it.");
                return null;
            }

            if (!cells.All(string.IsNullOrWhiteSpace))
            {
                rows.Add(new SheetRow(parser.Row, cells));
            }
        }

        return rows;
    }

    private static string? Decode(NamedFile file)
    {
        try
        {
            var text = file.Content.Span switch
            {
                [0xFF, 0xFE, .. var rest] => Encoding.Unicode.GetString(rest),
                [0xFE, 0xFF, .. var rest] => Encoding.BigEndianUnicode.GetString(rest),
                var bytes => StrictUtf8.GetString(bytes).TrimStart('\ufeff'),
            };
            return text.Contains('\0') ? null : text;
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    // Column names hold no punctuation, so the header shows the delimiter.
    private static string Delimiter(string text)
    {
        var start = text.AsSpan().TrimStart();
        var header = (start.IndexOfAny('\r', '\n') is >= 0 and var end ? start[..end] : start).ToString();
        return ",;\t|".MaxBy(candidate => header.AsSpan().Count(candidate)).ToString();
    }
}
