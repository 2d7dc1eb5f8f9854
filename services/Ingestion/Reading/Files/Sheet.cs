using System.Text;
using Planwright.Ingestion.Reading.Mappings;

namespace Planwright.Ingestion.Reading.Files;

/// <summary>
/// A text file or a workbook's sheet. Reading waits, since the settings, which are one of them, may name the others'
/// encoding.
/// </summary>
/// <param name="Name">What it is called, without folder or extension.</param>
/// <param name="Read">Takes the code page of text that is not Unicode, if the user has named one.</param>
internal sealed record SheetSource(string Name, Func<Encoding?, Sheet> Read)
{
    /// <summary>Whether it is a JSON array with no rows, which unlike an empty file can only be meant.</summary>
    public bool IsEmptyList { get; init; }

    /// <summary>The same source, which keeps its cells for the next table that is read from it.</summary>
    public SheetSource ReadOnce()
    {
        Sheet? sheet = null;
        return this with { Read = codePage => sheet ??= Read(codePage) };
    }
}

/// <summary>The cells of a source, without its empty rows.</summary>
internal sealed record Sheet(IReadOnlyList<SheetRow> Rows)
{
    private const int MostWarnings = 1000;

    /// <summary>Null in a workbook.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Whether the text is not Unicode and was read as Western European for want of a setting.</summary>
    public bool CodePageAssumed { get; init; }

    /// <summary>The user's word on its headings, for the table that it is being read as.</summary>
    public SheetMapping? Mapping { get; init; }

    /// <summary>Whether it is known to have no accents or other scripts, so that no name can be garbled.</summary>
    public bool IsAscii { get; init; }

    /// <summary>What stopped the reading. It matters only if the sheet turns out to be a table.</summary>
    public SheetFault? Flaw { get; init; }

    /// <summary>What was assumed or left out on the way. They too matter only if the sheet is a table.</summary>
    public IReadOnlyList<SheetFault> Warnings { get; init; } = [];

    public Sheet Warning(int? row, string cause, string mend) =>
        Warnings.Count < MostWarnings ? this with { Warnings = [.. Warnings, new(row, cause, mend)] } : this;

    public Sheet Refused(int? row, string cause, string mend) => this with { Flaw = new(row, cause, mend) };
}

internal sealed record SheetFault(int? Row, string Cause, string Mend);

/// <param name="Number">As a spreadsheet shows it, from 1.</param>
internal readonly record struct SheetRow(int Number, Cell[] Cells)
{
    /// <summary>For the headings of a table that has no row for them.</summary>
    public const int Unnumbered = 0;

    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Blank;

    /// <summary>The positions of the cells that are not blank.</summary>
    public IEnumerable<int> Filled => Cells.Index().Where(cell => !cell.Item.IsBlank).Select(cell => cell.Index);

    /// <summary>A copy with one cell changed.</summary>
    public SheetRow With(int column, Cell cell)
    {
        Cell[] cells = [.. Cells, .. Enumerable.Repeat(Cell.Blank, Math.Max(0, column + 1 - Cells.Length))];
        cells[column] = cell;
        return this with { Cells = cells };
    }
}

/// <param name="IsNumber">
/// Whether a workbook stores it as a number, so that its point can only be a decimal one.
/// </param>
internal readonly record struct Cell(string Text, bool IsNumber = false)
{
    public static Cell Blank { get; } = new("");

    public bool IsBlank => Text.Length == 0;

    /// <summary>Whether a workbook stores it as a date.</summary>
    public bool IsDate { get; init; }

    /// <summary>Whether a workbook shows it as a percentage, so that 0.08 stands for 8%.</summary>
    public bool IsPercent { get; init; }

    /// <summary>How far the text is set in, which is how a report shows the members of a group.</summary>
    public short Indent { get; init; }

    /// <summary>
    /// Drops the padding of fixed-width exports, and what comes unseen with text that is pasted from a page.
    /// </summary>
    public static Cell Of(string text)
    {
        var trimmed = text.Replace('\u00a0', ' ').Trim().Trim('\0', '\u200b', '\ufeff', ' ');

        // Exports write ="00417" so that a spreadsheet keeps the zeros.
        if (trimmed is ['=', '"', .. var code, '"'] && !code.Contains('"'))
        {
            trimmed = code;
        }

        return trimmed.Length == 0 ? Blank : new(trimmed) { Indent = IndentOf(text) };
    }

    public static short IndentOf(ReadOnlySpan<char> text) =>
        (short)Math.Clamp(text.IndexOfAnyExcept(' ', '\u00a0'), 0, short.MaxValue);
}
