using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Files;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>The sheets of a dataset, matched to the tables and columns of the <see cref="Schema"/>.</summary>
internal sealed class TableSet
{
    // Tighter than for names in cells: a user's own extra files and columns should pass without comment.
    private const double SlipTolerance = 0.3;

    private readonly Dictionary<TableSchema, Table> tables = [];
    private readonly HashSet<TableSchema> unreadable = [];

    public TableSet(IReadOnlyList<Sheet> sheets, Findings findings)
    {
        Findings = findings;
        foreach (var sheet in sheets)
        {
            Add(sheet);
        }

        if (tables.Count == 0 && !findings.HasFaults)
        {
            findings.Fault(new("dataset"), "No table was found.", "Give a folder or zip with items.csv, operations.csv, forecasts.csv and so on.");
        }
    }

    public Findings Findings { get; }

    /// <summary>The kind of the first period read, which all others must share.</summary>
    public PeriodKind? PeriodKind { get; set; }

    public bool CanBeRead => tables.Count > 0;

    /// <summary>Whether every table could be read. If not, a name that seems unknown may be in the one that could not.</summary>
    public bool IsWhole => unreadable.Count == 0;

    public IReadOnlyDictionary<string, int> RowCounts => tables.ToDictionary(table => table.Key.Name, table => table.Value.Rows.Count);

    public bool Has(TableSchema schema) => tables.ContainsKey(schema);

    public bool IsUnreadable(TableSchema schema) => unreadable.Contains(schema);

    public IEnumerable<Row> Rows(TableSchema schema) =>
        tables.TryGetValue(schema, out var table) ? table.Rows.Select(row => new Row(this, table, row)) : [];

    private void Add(Sheet sheet)
    {
        var name = Schema.Canonical(sheet.Name);
        if (Schema.All.FirstOrDefault(table => table.Name == name) is not { } schema)
        {
            var nearest = Spelling.Nearest(name, Schema.All.Select(table => table.Name), SlipTolerance);
            Findings.Warn(
                new("dataset"),
                $"{sheet.Name.Quoted()} is not one of the tables, and is not read.",
                nearest is null ? "Rename it if it should be." : $"Did you mean {nearest.Quoted()}?");
        }
        else if (Has(schema))
        {
            Findings.Fault(new(name), "Two files hold this table.", "Remove one of them.");
        }
        else if (sheet.Rows is [var header, ..] && MatchColumns(schema, header) is { } columns)
        {
            tables[schema] = new Table(schema, columns, [.. sheet.Rows.Skip(1)]);
            ReportOverlongRows(tables[schema], header.Cells.Length);
        }
        else if (sheet.Rows is not [])
        {
            unreadable.Add(schema);
        }
    }

    private Dictionary<string, int>? MatchColumns(TableSchema schema, SheetRow header)
    {
        var place = new Place(schema.Name, header.Number);
        var names = header.Cells.Select(Schema.Canonical).ToList();
        var columns = new Dictionary<string, int>();
        foreach (var (index, name) in names.Index().Where(column => schema.Columns.Contains(column.Item)))
        {
            if (!columns.TryAdd(name, index))
            {
                Findings.Fault(place.In(name), "The column appears twice.", "Remove or rename one of them.");
            }
        }

        var others = names.Except(schema.Columns).Where(name => name != "").ToList();
        foreach (var missing in schema.Columns.Except(names))
        {
            var slip = Spelling.Nearest(missing, others, SlipTolerance);
            if (schema.Required.Contains(missing))
            {
                Findings.Fault(
                    place.In(missing),
                    "This required column is missing.",
                    slip is null ? $"The first row must name {schema.Required.Listed()}." : $"Rename {slip.Quoted()} to {missing.Quoted()}.");
            }
            else if (slip is not null)
            {
                Findings.Warn(place.In(slip), "This column is not read.", $"Did you mean {missing.Quoted()}?");
            }
        }

        return schema.Required.All(columns.ContainsKey) ? columns : null;
    }

    // Cells past the header mean that the others have shifted, most often by a comma inside a number.
    private void ReportOverlongRows(Table table, int width)
    {
        foreach (var row in table.Rows.Where(row => row.Cells.Length > width && !row.Cells.Skip(width).All(string.IsNullOrWhiteSpace)))
        {
            Findings.Fault(
                new(table.Schema.Name, row.Number),
                $"The row has more cells than the header's {width}.",
                "Write numbers without commas, and put text that has one in quotes.");
        }
    }
}

/// <param name="Columns">The position of each column that is present.</param>
internal sealed record Table(TableSchema Schema, IReadOnlyDictionary<string, int> Columns, IReadOnlyList<SheetRow> Rows);
