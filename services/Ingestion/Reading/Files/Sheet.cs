namespace Planwright.Ingestion.Reading.Files;

/// <summary>The cells of one file, as text, without its empty rows.</summary>
/// <param name="Name">What it is called, without folder or extension.</param>
/// <param name="Rows">Null if the file could not be read, which has then been reported.</param>
internal sealed record Sheet(string Name, IReadOnlyList<SheetRow>? Rows);

/// <param name="Number">As a spreadsheet shows it, from 1.</param>
internal readonly record struct SheetRow(int Number, string[] Cells);
