using Planwright.Ingestion.Reading.Files;
using Planwright.Ingestion.Reading.Layout;
using Planwright.Ingestion.Reading.Values;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>The tables of a dataset, with the means to read their numbers and periods.</summary>
internal sealed class TableSet
{
    private readonly OrderedDictionary<TableSchema, Table> tables = [];
    private readonly HashSet<TableSchema> unreadable = [];

    /// <param name="inherited">For a batch: those of its dataset.</param>
    public TableSet(IReadOnlyList<SheetSource> sources, Quotas quotas, Findings findings, Conventions? inherited = null)
    {
        Findings = findings;
        Quotas = quotas;
        var roles = new SheetRoles(sources, findings);
        if (roles.Settings is { } settings)
        {
            Add(Schema.Settings, settings.Read(null), quotas);
        }

        var conventions = Conventions.Read(tables.GetValueOrDefault(Schema.Settings), findings).Over(inherited);
        var sheets = roles.Read(source => source.Read(conventions.Encoding), needsDemand: inherited is null);
        foreach (var (schema, sheet) in sheets.OrderBy(table => Schema.Position(table.Key.Name)))
        {
            Add(schema, sheet, quotas);
        }

        HasOnlyDemand = IsWhole && Schema.Demand.Any(Has) && !Schema.Supply.Any(Has);
        Codes.Check(tables.Values, findings);
        DecimalMarks = new DecimalMarks(tables.Values, conventions.DecimalMark);
        Periods = new PeriodResolver(tables.Values, conventions, HasOnlyDemand, findings);
    }

    public Findings Findings { get; }

    public Quotas Quotas { get; }

    public DecimalMarks DecimalMarks { get; }

    public PeriodResolver Periods { get; }

    public bool CanBeRead => tables.Count > 0;

    /// <summary>
    /// Whether every table could be read. If not, a name that seems unknown may be in the one that could not.
    /// </summary>
    public bool IsWhole => unreadable.Count == 0;

    /// <summary>Whether there is demand, and not a word on how it is supplied.</summary>
    public bool HasOnlyDemand { get; }

    public IReadOnlyDictionary<string, int> RowCounts =>
        tables.ToDictionary(table => table.Key.Name, table => table.Value.Rows.Count);

    /// <summary>Whether the table has any rows. Headings alone, as in a template, are no table.</summary>
    public bool Has(TableSchema schema) => tables.TryGetValue(schema, out var table) && table.Rows.Count > 0;

    public bool IsCrosstab(TableSchema schema) => tables.GetValueOrDefault(schema) is { IsCrosstab: true };

    public bool IsUnreadable(TableSchema schema) => unreadable.Contains(schema);

    public IEnumerable<Row> Rows(TableSchema schema) =>
        tables.TryGetValue(schema, out var table) ? table.Rows.Select(row => new Row(this, table, row)) : [];

    private void Add(TableSchema schema, Sheet sheet, Quotas quotas)
    {
        if (sheet.Flaw is { } flaw)
        {
            Findings.Fault(new(schema.Name, flaw.Row), flaw.Cause, flaw.Mend);
            unreadable.Add(schema);
            return;
        }

        if (sheet.Rows.Count == 0)
        {
            Findings.Warn(new(schema.Name), "The file or sheet is empty.", "Export it again, or remove it.");
            return;
        }

        var header = Header.Find(schema, sheet);
        header.Report(Findings);
        if (header.IsComplete)
        {
            tables[schema] = new Table(header, sheet, quotas, Findings);
            Names.CheckEncoding(tables[schema], sheet.CodePageAssumed, Findings);
        }
        else
        {
            unreadable.Add(schema);
        }
    }
}
