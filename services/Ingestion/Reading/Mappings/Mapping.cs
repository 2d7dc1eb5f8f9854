using Planwright.Contracts.Supply;
using Planwright.Ingestion.Reading.Files;
using Planwright.Ingestion.Reading.Layout;

namespace Planwright.Ingestion.Reading.Mappings;

/// <summary>The user's word on which heading of which file or sheet fills which column.</summary>
internal sealed class Mapping(IReadOnlyList<MappingEntry> entries)
{
    private readonly ILookup<string, MappingEntry> bySource = entries.ToLookup(entry => KeyOf(entry.Source));

    public static Mapping None { get; } = new([]);

    public IReadOnlyList<MappingEntry> Entries => entries;

    /// <summary>The entries for a source. Next week's export may have another date or number in its name.</summary>
    /// <param name="all">The sources that came with it.</param>
    public IReadOnlyList<MappingEntry> For(SheetSource source, IEnumerable<SheetSource> all)
    {
        var key = KeyOf(source.Name);
        if (bySource.Contains(key) || bySource.Count == 0)
        {
            return [.. bySource[key]];
        }

        var alike = bySource.Where(group => Letters(group.Key) == Letters(key)).ToList();
        return alike is [var only] && all.All(other => KeyOf(other.Name) != only.Key) ? [.. only] : [];
    }

    /// <summary>
    /// For a sheet that is sent under its table's name: the entries of a source with all the same headings.
    /// </summary>
    public SheetMapping? Matching(TableSchema schema, Sheet sheet) =>
        bySource
            .Select(source => new SheetMapping(schema, source))
            .FirstOrDefault(mapping => mapping.HasOwnHeadings && !mapping.MissingFrom(sheet).Any());

    private static string KeyOf(string source) =>
        Schema.Canonical(
            Contracts.Api.DatasetLimits.MayHoldTables(source) ? Path.GetFileNameWithoutExtension(source) : source
        );

    private static string Letters(string key) => string.Concat(key.Where(char.IsLetter));
}

/// <summary>The part of a mapping that reads one source as one table.</summary>
internal sealed class SheetMapping(TableSchema schema, IEnumerable<MappingEntry> ofSource)
{
    private readonly ILookup<string, MappingEntry> byHeading = ofSource
        .Where(entry => entry.Table == schema.Name || entry.Table is null)
        .ToLookup(entry => Schema.Canonical(entry.Heading));

    /// <summary>Whether it reads any heading that is not its column's name.</summary>
    public bool HasOwnHeadings => Read.Any(entry => Schema.Canonical(entry.Heading) != entry.Column);

    private IEnumerable<MappingEntry> Read =>
        byHeading.SelectMany(each => each).Where(entry => entry.Column is not null);

    public bool Decides(string heading) => byHeading.Contains(Schema.Canonical(heading));

    public IEnumerable<string> ColumnsOf(string heading) =>
        byHeading[Schema.Canonical(heading)].Select(entry => entry.Column).OfType<string>();

    public string? UnitOf(string column) => Read.FirstOrDefault(entry => entry.Column == column)?.Unit;

    public IEnumerable<MappingEntry> MissingFrom(Sheet sheet)
    {
        var texts = sheet
            .Rows.Take(Header.DeepestRow)
            .SelectMany(row => row.Cells, (_, cell) => Schema.Canonical(cell.Text))
            .ToHashSet();
        return Read.Where(entry =>
            entry.Heading != MappingEntry.EveryHeading && !texts.Contains(Schema.Canonical(entry.Heading))
        );
    }
}
