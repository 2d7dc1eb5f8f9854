using System.Collections.Immutable;

namespace Planwright.Contracts.Rows;

/// <summary>
/// A Bloom filter of some rows' hashes. The bits of a hash lie in one word, so a test is one read of memory.
/// </summary>
internal sealed class RowFilter<TRow>
{
    private const int RowsInAWord = 2;
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private readonly ulong[] words;

    public RowFilter(RowIndex<TRow> index, ImmutableArray<TRow> rows)
    {
        Index = index;
        words = new ulong[1 + rows.Length / RowsInAWord];
        foreach (var hash in rows.Select(index.HashOf))
        {
            words[WordOf(hash)] |= BitsOf(hash);
        }
    }

    public RowIndex<TRow> Index { get; }

    public bool MayHaveAny(int[] hashes)
    {
        foreach (var hash in hashes)
        {
            if ((BitsOf(hash) & ~words[WordOf(hash)]) == 0)
            {
                return true;
            }
        }

        return false;
    }

    // A shift counts modulo 64, so each of the four takes six bits of the mixed hash.
    private static ulong BitsOf(int hash)
    {
        var mixed = (int)((uint)hash * GoldenRatio >> 40);
        return 1UL << mixed | 1UL << (mixed >> 6) | 1UL << (mixed >> 12) | 1UL << (mixed >> 18);
    }

    private uint WordOf(int hash) => (uint)hash % (uint)words.Length;
}
