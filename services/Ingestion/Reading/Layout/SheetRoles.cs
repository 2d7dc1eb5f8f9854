using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Files;

namespace Planwright.Ingestion.Reading.Layout;

/// <summary>
/// Decides which table each sheet holds: by its name or, for demand that no name points to, by its columns.
/// </summary>
internal sealed class SheetRoles
{
    private readonly Findings findings;
    private readonly Dictionary<TableSchema, SheetSource> named = [];
    private readonly List<SheetSource> others;

    public SheetRoles(IEnumerable<SheetSource> sources, Findings findings)
    {
        this.findings = findings;
        others = [.. sources];
        foreach (var claims in others.GroupBy(source => Synonyms.TableNamed(source.Name)).ToList())
        {
            if (claims.Key is { } schema)
            {
                Assign(schema, [.. claims]);
            }
        }
    }

    public SheetSource? Settings => named.GetValueOrDefault(Schema.Settings);

    /// <summary>Reads the sheets of all tables but the settings, and warns of those that are left over.</summary>
    /// <param name="needsDemand">False for a batch, in which a lone table is just what it is called.</param>
    public Dictionary<TableSchema, Sheet> Read(Func<SheetSource, Sheet> read, bool needsDemand)
    {
        var sheets = named
            .Where(table => table.Key != Schema.Settings)
            .ToDictionary(table => table.Key, table => read(table.Value));
        foreach (var (schema, _) in sheets.Where(table => IsNamesake(table.Key, table.Value)).ToList())
        {
            others.Add(named[schema]);
            sheets.Remove(schema);
        }

        if (needsDemand && !Schema.Demand.Any(sheets.ContainsKey))
        {
            FindDemand(sheets, read);
        }

        foreach (var source in others.Where(source => !Synonyms.IsProse(source.Name)))
        {
            findings.Warn(
                CellLocation.Dataset,
                $"{source.Name.Quoted()} is not one of the tables, and is not read.",
                SlipFor(source) is { } nearest ? $"Did you mean {nearest.Quoted()}?" : "Rename it if it should be."
            );
        }

        return sheets;
    }

    private static string? SlipFor(SheetSource source) =>
        Spelling.Nearest(Schema.Canonical(source.Name), Schema.All.Select(table => table.Name), Spelling.SlipTolerance);

    private static Header? AsDemand(string name, Sheet sheet)
    {
        if (sheet.Rows.Count == 0)
        {
            return null;
        }

        var history = Header.Find(Schema.DemandHistory, sheet);
        var forecasts = Header.Find(Schema.Forecasts, sheet);
        var looksAhead =
            !history.IsComplete || forecasts.Columns.ContainsKey("made_in") || Synonyms.Key(name).Contains("forecast");
        return forecasts.IsComplete && looksAhead ? forecasts
            : history.IsComplete ? history
            : null;
    }

    /// <summary>
    /// A sheet called "History" may be a log of changes. Only a table's own name binds a sheet that looks nothing like
    /// it.
    /// </summary>
    private bool IsNamesake(TableSchema schema, Sheet sheet) =>
        Schema.Canonical(named[schema].Name) != schema.Name
        && sheet is { Flaw: null, Rows.Count: > 0 }
        && Header.Find(schema, sheet) is { IsComplete: false, Columns.Count: < 2 };

    /// <summary>A table's own name goes before a synonym or a numbered copy.</summary>
    private void Assign(TableSchema schema, List<SheetSource> claims)
    {
        var exact = claims.FindAll(source => Schema.Canonical(source.Name) == schema.Name);
        var rivals = exact.Count > 0 ? exact : claims;
        if (rivals.Count > 1)
        {
            findings.Fault(
                new(schema.Name),
                $"More than one file or sheet holds this table: "
                    + $"{rivals.Select(source => source.Name.Quoted()).Listed()}.",
                "Merge them, or keep only one."
            );
        }

        named[schema] = rivals[0];
        rivals.ForEach(source => others.Remove(source));
    }

    private void FindDemand(Dictionary<TableSchema, Sheet> sheets, Func<SheetSource, Sheet> read)
    {
        // A sheet that is all there is may be called anything, even "Products".
        var isAlone = sheets.Count == 1 && others.All(source => Synonyms.IsProse(source.Name));
        var candidates = isAlone
            ? sheets.Select(table => (Source: named[table.Key], Sheet: table.Value))
            : others
                .Where(source => sheets.Count == 0 || SlipFor(source) is null)
                .Select(source => (Source: source, Sheet: read(source)));
        var found = (
            from candidate in candidates
            let header = AsDemand(candidate.Source.Name, candidate.Sheet)
            where header is not null
            select (candidate.Source, candidate.Sheet, header.Schema)
        ).ToList();
        if (found is [var (source, sheet, schema)])
        {
            findings.Warn(
                new(schema.Name),
                $"{source.Name.Quoted()} has periods, items and quantities, so it is read as {schema.Name}.",
                $"Name it {Schema.DemandHistory.Name.Quoted()} or {Schema.Forecasts.Name.Quoted()} to choose."
            );
            if (isAlone)
            {
                sheets.Clear();
            }

            sheets[schema] = sheet;
        }
        else if (found.Count > 1)
        {
            findings.Fault(
                CellLocation.Dataset,
                $"{found.Select(each => each.Source.Name.Quoted()).Listed()} could each be the demand.",
                $"Name the one with past sales {Schema.DemandHistory.Name.Quoted()}, "
                    + $"and any with forecasts {Schema.Forecasts.Name.Quoted()}."
            );
        }

        found.ForEach(each => others.Remove(each.Source));
    }
}
