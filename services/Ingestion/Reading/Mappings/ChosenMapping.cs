using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Files;
using Planwright.Ingestion.Reading.Layout;

namespace Planwright.Ingestion.Reading.Mappings;

/// <summary>
/// A mapping that was chosen on screen. It is read as a sheet, and so is checked as any other mapping is.
/// </summary>
internal static class ChosenMapping
{
    /// <summary>The sources, with this mapping in place of their own.</summary>
    public static List<SheetSource> Among(IEnumerable<SheetSource> sources, IReadOnlyList<MappingEntry> entries)
    {
        var lines = entries
            .Select(string?[] (entry) => [entry.Source, entry.Heading, entry.Table, entry.Column, entry.Unit])
            .Prepend([.. Schema.Mapping.Columns]);
        var sheet = new Sheet([
            .. lines.Select((line, index) => new SheetRow(index + 1, Array.ConvertAll(line, CellOf))),
        ]);
        return
        [
            .. sources.Where(source => Synonyms.TableNamed(source.Name) != Schema.Mapping),
            new(Schema.Mapping.Name, _ => sheet),
        ];
    }

    private static Cell CellOf(string? text) => new(SpreadsheetText.Escape(text ?? ""));
}
