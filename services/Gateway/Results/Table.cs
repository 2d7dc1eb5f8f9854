using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Results;

/// <param name="Rows">Not enumerated until the table is written.</param>
internal sealed record Table(string Name, IReadOnlyList<string> Columns, IEnumerable<Cell[]> Rows)
{
    // With semicolon and tab: a spreadsheet that splits on those must not find a formula in the middle of a name.
    private static readonly SearchValues<char> Separators = SearchValues.Create(",\"\r\n;\t");

    public byte[] ToCsv()
    {
        using var bytes = new MemoryStream();
        using (var csv = new CsvWriter(new StreamWriter(bytes), new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n", ShouldQuote = NeedsQuotes }))
        {
            foreach (var row in Rows.Select(row => row.Select(cell => cell.ToString())).Prepend(Columns))
            {
                foreach (var field in row)
                {
                    csv.WriteField(field);
                }

                csv.NextRecord();
            }
        }

        return bytes.ToArray();
    }

    private static bool NeedsQuotes(ShouldQuoteArgs field) => field.Field.AsSpan().ContainsAny(Separators);
}

/// <summary>Text, a number, a period, or blank.</summary>
internal readonly record struct Cell(string? Text = null, double? Number = null, Period? Period = null)
{
    public static implicit operator Cell(string? text) => new(Text: text);

    public static implicit operator Cell(double? number) => new(Number: number);

    public static implicit operator Cell(Period period) => new(Period: period);

    /// <summary>Twelve digits keep what the engines get right, and drop the noise below it. Adding 0 turns -0 into 0.</summary>
    public override string ToString() =>
        Text is not null ? SpreadsheetText.Escape(Text) : (Number + 0.0)?.ToString("G12", CultureInfo.InvariantCulture) ?? $"{Period}";
}
