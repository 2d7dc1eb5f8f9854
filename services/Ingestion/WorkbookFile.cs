using System.Globalization;
using System.Text;
using ExcelDataReader;
using Planwright.Ingestion.Reading.Files;

namespace Planwright.Ingestion;

/// <summary>Reads the values that a workbook has stored. No formula or macro is run.</summary>
internal static class WorkbookFile
{
    // The library looks code pages up by number, even for a workbook that uses none.
    static WorkbookFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static List<SheetSource> Read(Stream content, Quotas quotas)
    {
        using var reader = ExcelReaderFactory.CreateReader(content);
        quotas.Files.Take(reader.ResultsCount);
        var sources = new List<SheetSource>();
        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            var sheet = ReadSheet(reader, quotas);
            sources.Add(new SheetSource(reader.Name, _ => sheet));
        }

        return sources;
    }

    private static Sheet ReadSheet(IExcelDataReader reader, Quotas quotas)
    {
        // One cell in the far corner costs a few bytes to store, and billions of steps to walk to.
        quotas.Cells.Take((double)reader.RowCount * Math.Max(1, reader.FieldCount));

        // A name in a cell that is merged downwards holds for each of its rows.
        var merges = (reader.MergeCells ?? []).ToLookup(
            range => (range.FromRow, range.FromColumn),
            range => range.ToRow
        );
        var merged = new (Cell Cell, int LastRow)?[reader.FieldCount];
        var rows = new List<SheetRow>();
        var cells = new Cell[reader.FieldCount];
        for (var row = 0; reader.Read(); row++)
        {
            var width = 0;
            for (var column = 0; column < cells.Length; column++)
            {
                var cell = CellAt(reader, column);
                if (cell is { IsBlank: false, IsNumber: false } && merges.Contains((row, column)))
                {
                    merged[column] = (cell, merges[(row, column)].Max());
                }

                width = cell.IsBlank ? width : column + 1;
                cells[column] = merged[column] is { } above && row <= above.LastRow ? above.Cell : cell;
            }

            if (width > 0)
            {
                quotas.Rows.Take(1);
                rows.Add(new SheetRow(row + 1, cells[..(Array.FindLastIndex(cells, cell => !cell.IsBlank) + 1)]));
            }
        }

        return new Sheet(rows);
    }

    private static Cell CellAt(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => reader.GetCellError(column) is { } error ? new($"#{error}") : Cell.Blank,
            string text => Cell.Of(text),
            DateTime date => new(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
            bool answer => new(answer ? "yes" : "no"),
            double number => Number(number, reader.GetNumberFormatString(column)),
            int number => Number(number, reader.GetNumberFormatString(column)),
            var other => new($"{other}"),
        };

    // A format such as 00000 is how a numeric code keeps its leading zeros. Excel itself works to 15 digits.
    private static Cell Number(double number, string? format)
    {
        var isCode = double.IsInteger(number) && format is { Length: > 1 } && !format.AsSpan().ContainsAnyExcept('0');
        return new(number.ToString(isCode ? format : "G15", CultureInfo.InvariantCulture), IsNumber: true);
    }
}
