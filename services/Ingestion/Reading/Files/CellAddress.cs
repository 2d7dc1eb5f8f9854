using Planwright.Contracts.Text;

namespace Planwright.Ingestion.Reading.Files;

/// <summary>A place in a sheet, counted from 0. It prints as a spreadsheet shows it, such as <c>B2</c>.</summary>
internal readonly record struct CellAddress(int Row, int Column)
{
    private const int Letters = 26;

    /// <summary>The column of an address such as <c>B2</c>.</summary>
    public static int ColumnOf(string address) =>
        address.TakeWhile(char.IsAsciiLetter).Take(4).Aggregate(0, (sum, letter) => sum * Letters + (letter & 31)) - 1;

    public static Sheet WarnOfFormulas(Sheet sheet, IReadOnlyList<CellAddress> uncalculated) =>
        uncalculated is [var first, ..]
            ? sheet.Warning(
                first.Row + 1,
                "A formula has no stored value, and is read as a blank, in "
                    + $"{uncalculated.Select(cell => $"{cell}").Listed(most: 5)}.",
                "Open the workbook in a spreadsheet and save it, so that its formulas are calculated."
            )
            : sheet;

    public override string ToString() => $"{Name(Column)}{Row + 1}";

    private static string Name(int column) =>
        (column < Letters ? "" : Name(column / Letters - 1)) + (char)('A' + column % Letters);
}
