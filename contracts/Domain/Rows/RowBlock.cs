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
    // With more hashes than this, one pass over the block is quicker than a search for each.
    private const int MostSearches = 32;

    private volatile SortedHashes? known;

    public ImmutableArray<TRow> Rows => rows;

    /// <summary>Names the content in a store; null for rows that have changed since they were stored.</summary>
    public string? Digest { get; init; }

    /// <summary>The first call reads every row, and later ones with the same index read none.</summary>
    public bool HasAny(RowIndex<TRow> index, HashSet<int> hashes)
    {
        var sorted = known is { } kept && kept.Index == index ? kept : Sort(index);
        known = sorted;
        if (hashes.Count > MostSearches)
        {
            return Array.Exists(sorted.Values, hashes.Contains);
        }

        foreach (var hash in hashes)
        {
            if (sorted.Values.AsSpan().BinarySearch(hash) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    private SortedHashes Sort(RowIndex<TRow> index)
    {
        var values = rows.Select(index.HashOf).ToArray();
        Array.Sort(values);
        return new SortedHashes(index, values);
    }

    private sealed record SortedHashes(RowIndex<TRow> Index, int[] Values);
}
