using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Planwright.Gateway.Results;

/// <summary>One list of typed columns, which serves the CSV file, the workbook and the page.</summary>
/// <param name="Rows">Not enumerated until the table is written.</param>
internal sealed record ResultTable(string Name, IReadOnlyList<ResultColumn> Columns, IEnumerable<Cell[]> Rows)
{
    // With semicolon and tab: a spreadsheet that splits on those must not find a formula in the middle of a name.
    private static readonly SearchValues<char> Separators = SearchValues.Create(",\"\r\n;\t");

    public IEnumerable<string> Headings => Columns.Select(column => column.Name);

    public static ResultTableBuilder<TRow> Of<TRow>(string name, IEnumerable<TRow> rows) => new(name, rows);

    /// <param name="exact">Whether numbers must read back to the last bit.</param>
    public byte[] ToCsv(bool exact = false)
    {
        using var bytes = new MemoryStream();
        var dialect = new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n", ShouldQuote = NeedsQuotes };
        using (var csv = new CsvWriter(new StreamWriter(bytes), dialect))
        {
            foreach (var row in Rows.Select(row => row.Select(TextOf)).Prepend(Headings))
            {
                foreach (var field in row)
                {
                    csv.WriteField(field);
                }

                csv.NextRecord();
            }
        }

        return bytes.ToArray();

        string TextOf(Cell cell) => exact && cell.Number is { } number ? $"{number:R}" : $"{cell}";
    }

    private static bool NeedsQuotes(ShouldQuoteArgs field) => field.Field.AsSpan().ContainsAny(Separators);
}
