using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Schemas;

/// <summary>What a table says, which decides whether a dataset needs a stand-in supply side.</summary>
internal enum TableSide
{
    Neither,
    Demand,
    Supply,
}

/// <summary>All that is declared of one table. <see cref="TableBuilder{TRow}"/> makes it.</summary>
internal sealed class TableSchema(string name, TableSide side, IReadOnlyList<Column> declared)
{
    private readonly Dictionary<string, Column> byName = declared.ToDictionary(column => column.Name);

    public string Name => name;

    public TableSide Side => side;

    public IReadOnlyList<Column> Declared => declared;

    public IReadOnlyList<string> Columns { get; } = [.. declared.Select(column => column.Name)];

    public string[] Required { get; } = [.. declared.Where(column => column.IsRequired).Select(column => column.Name)];

    /// <summary>What planners and their ERP systems call the table.</summary>
    public required IReadOnlyList<string> Synonyms { get; init; }

    /// <summary>The headings of our own results that are passed over without a warning; "*" for all.</summary>
    public required IReadOnlyList<string> Ignored { get; init; }

    /// <summary>
    /// The column that fills the cells when the table has a column per period; null if it cannot be laid out so.
    /// </summary>
    public required string? Figure { get; init; }

    /// <summary>The lists of a <see cref="Dataset"/> that hold its rows, if they are dated.</summary>
    public required IReadOnlyList<IDatedRows> Dated { get; init; }

    /// <summary>The other columns are worked into these when they are read, as scrap is into a quantity.</summary>
    public required IReadOnlyList<string> ExportedColumns { get; init; }

    public required Func<Dataset, IEnumerable<Field[]>> ExportedRows { get; init; }

    public Column this[string column] => byName[column];

    public double DefaultOf(string column) =>
        this[column].Default ?? throw new InvalidOperationException($"{column} has no default.");

    public bool Has(string column) => byName.ContainsKey(column);

    public override string ToString() => name;
}
