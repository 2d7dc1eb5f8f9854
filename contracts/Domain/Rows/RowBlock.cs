using System.Collections.Immutable;

namespace Planwright.Contracts.Rows;

/// <summary>A way to find rows: those that belong together have the same hash.</summary>
internal sealed class RowIndex<TRow>(Func<TRow, int> hash)
{
    public int HashOf(TRow row) => hash(row);
}

/// <summary>Consecutive rows of a table, which any number of its versions share.</summary>
internal sealed class RowBlock<TRow>(ImmutableArray<TRow> rows)
{
    private volatile RowFilter<TRow>? filter;

    public ImmutableArray<TRow> Rows => rows;

    public int Count { get; } = rows.Length;

    /// <summary>Names the content in a store; null for rows that have changed since they were stored.</summary>
    public string? Digest { get; init; }

    /// <summary>False only if no row has any of the hashes. Only the first call with an index reads the rows.</summary>
    public bool MayHaveAny(RowIndex<TRow> index, int[] hashes)
    {
        // Trying so many would cost more than going through the rows.
        if (hashes.Length > Count)
        {
            return true;
        }

        if (filter is not { } known || known.Index != index)
        {
            filter = known = new RowFilter<TRow>(index, rows);
        }

        return known.MayHaveAny(hashes);
    }
}
