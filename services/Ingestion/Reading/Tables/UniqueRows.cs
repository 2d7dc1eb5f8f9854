namespace Planwright.Ingestion.Reading.Tables;

/// <summary>Guards a table that may have only one row for each key.</summary>
/// <param name="key">The key's columns, in words.</param>
internal sealed class UniqueRows<TKey>(string key)
    where TKey : notnull
{
    private readonly Dictionary<TKey, int?> firstRows = [];

    /// <returns>False, after reporting it, for a duplicate.</returns>
    public bool Admit(TKey value, Row row, string column)
    {
        if (firstRows.TryAdd(value, row.Place.Row))
        {
            return true;
        }

        row.Fault(
            column,
            $"This is a duplicate of row {firstRows[value]}, with the same {key}.",
            "Merge the two rows, or remove one."
        );
        return false;
    }
}
