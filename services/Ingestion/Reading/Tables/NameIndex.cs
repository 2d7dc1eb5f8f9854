using Planwright.Contracts.Text;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>The names of one kind of thing, numbered in the order that they were defined.</summary>
/// <param name="home">The table that defines them.</param>
/// <param name="stored">Those of the dataset that a batch is for, to which it adds none.</param>
internal sealed class NameIndex(
    TableSet tables,
    string column,
    TableSchema home,
    OrderedDictionary<string, CellLocation>? stored = null
)
{
    private readonly OrderedDictionary<string, CellLocation> defined = stored ?? [];
    private readonly Dictionary<string, string> advice = [];

    public int Count => defined.Count;

    public string this[int index] => defined.GetAt(index).Key;

    public static OrderedDictionary<string, CellLocation> Stored(TableSchema home, IEnumerable<string> names) =>
        new(names.Distinct().Select(name => KeyValuePair.Create(name, new CellLocation(home.Name))));

    public bool Contains(string name) => defined.ContainsKey(name);

    /// <returns>The row's name, if it is new.</returns>
    public string? Define(Row row)
    {
        var name = row.Name(column);
        if (name is null || defined.TryAdd(name, row.Place))
        {
            return name;
        }

        row.Fault(
            column,
            $"{name.Quoted()} is a duplicate of row {defined[name].Row}.",
            "Merge the two rows, or rename one."
        );
        return null;
    }

    /// <summary>Takes in a name that needs no row of its own.</summary>
    public int Mention(string name, CellLocation place)
    {
        defined.TryAdd(name, place);
        return defined.IndexOf(name);
    }

    /// <summary>Looks up the row's name, and reports one that is unknown.</summary>
    /// <param name="heldIn">The row's column, if it is not the usual one.</param>
    public int? Find(Row row, string? heldIn = null)
    {
        if (row.Name(heldIn ?? column) is not { } name)
        {
            return null;
        }

        if (defined.IndexOf(name) is >= 0 and var index)
        {
            return index;
        }

        if (!tables.IsUnreadable(home))
        {
            row.Fault(heldIn ?? column, $"Unknown {column} {name.Quoted()}.", Advice(name));
        }

        return null;
    }

    // A spreadsheet drops the leading zeros of a code that it takes for a number.
    private string Advice(string name)
    {
        if (!advice.TryGetValue(name, out var mend))
        {
            var nearest = tables.Findings.IsFull
                ? null
                : defined.Keys.FirstOrDefault(known => known.AsSpan().TrimStart('0').SequenceEqual(name))
                    ?? Spelling.Nearest(name, defined.Keys);
            advice[name] = mend = nearest is null
                ? $"Correct the name, or add it to {home.Name}."
                : $"Did you mean {nearest.Quoted()}? If not, add it to {home.Name}.";
        }

        return mend;
    }
}
