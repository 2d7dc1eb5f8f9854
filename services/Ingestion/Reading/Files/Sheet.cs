using System.Text;

namespace Planwright.Ingestion.Reading.Files;

/// <summary>
/// A text file or a workbook's sheet. Reading waits, since the settings, which are one of them, may name the others'
/// encoding.
/// </summary>
/// <param name="Name">What it is called, without folder or extension.</param>
/// <param name="Read">Takes the code page of text that is not Unicode, if the user has named one.</param>
internal sealed record SheetSource(string Name, Func<Encoding?, Sheet> Read);

/// <summary>The cells of a source, without its empty rows.</summary>
internal sealed record Sheet(IReadOnlyList<SheetRow> Rows)
{
    /// <summary>Null in a workbook.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Whether the text is not Unicode and was read as Western European for want of a setting.</summary>
    public bool CodePageAssumed { get; init; }

    /// <summary>What stopped the reading. It matters only if the sheet turns out to be a table.</summary>
    public SheetFault? Flaw { get; init; }
}

internal sealed record SheetFault(int? Row, string Cause, string Mend);

/// <param name="Number">As a spreadsheet shows it, from 1.</param>
internal readonly record struct SheetRow(int Number, Cell[] Cells)
{
    /// <summary>For the headings of a table that has no row for them.</summary>
    public const int Unnumbered = 0;

    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Blank;
}

/// <param name="IsNumber">
/// Whether a workbook stores it as a number, so that its point can only be a decimal one.
/// </param>
internal readonly record struct Cell(string Text, bool IsNumber = false)
{
    public static Cell Blank { get; } = new("");

    public bool IsBlank => Text.Length == 0;

    /// <summary>
    /// Drops the padding of fixed-width exports, and what comes unseen with text that is pasted from a page.
    /// </summary>
    public static Cell Of(string text) => new(text.Replace('\u00a0', ' ').Trim().Trim('\0', '\u200b', '\ufeff', ' '));
}
