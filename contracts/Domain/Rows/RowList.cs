using System.Collections;
using System.Collections.Immutable;

namespace Planwright.Contracts.Rows;

/// <summary>
/// An immutable list in blocks. A change gives a new list that shares every block that it did not touch, so it costs
/// little however long the list is, and a store can tell what is new.
/// </summary>
internal sealed class RowList<TRow> : IReadOnlyList<TRow>
{
    /// <summary>How many rows there are up to the end of each block.</summary>
    private readonly int[] ends;

    public RowList(IEnumerable<RowBlock<TRow>> blocks)
    {
        Blocks = [.. blocks.Where(block => block.Count > 0)];
        ends = new int[Blocks.Length];
        for (var block = 0; block < ends.Length; block++)
        {
            Count += Blocks[block].Count;
            ends[block] = Count;
        }
    }

    public ImmutableArray<RowBlock<TRow>> Blocks { get; }

    public int Count { get; }

    public TRow this[int index]
    {
        get
        {
            var found = Array.BinarySearch(ends, index);
            var block = found >= 0 ? found + 1 : ~found;
            var rows = Blocks[block].Rows;
            return rows[index - ends[block] + rows.Length];
        }
    }

    /// <summary>Selects the blocks that may hold a row that belongs with any of <paramref name="others"/>.</summary>
    public Selection Near(RowIndex<TRow> index, IEnumerable<TRow> others)
    {
        var hashes = others.Select(index.HashOf).Distinct().ToArray();
        return new Selection(this, block => hashes.Length > 0 && block.MayHaveAny(index, hashes));
    }

    public RowList<TRow> Without(Func<TRow, bool> goes) => new Selection(this, _ => true).Without(goes);

    public RowList<TRow> Plus(IEnumerable<TRow> rows) =>
        new RowBlock<TRow>([.. rows]) is { Count: > 0 } added ? new([.. Blocks, added]) : this;

    public IEnumerator<TRow> GetEnumerator()
    {
        foreach (var block in Blocks)
        {
            foreach (var row in block.Rows)
            {
                yield return row;
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Some blocks of a list. A change to their rows gives the whole list, in its order.</summary>
    internal sealed class Selection(RowList<TRow> list, Func<RowBlock<TRow>, bool> isSelected)
    {
        public IEnumerable<TRow> Rows => list.Blocks.Where(isSelected).SelectMany(block => block.Rows);

        public RowList<TRow> Without(Func<TRow, bool> goes) => Rewritten(rows => [.. rows.Where(row => !goes(row))]);

        public RowList<TRow> Changed(Func<TRow, TRow> change) => Rewritten(rows => [.. rows.Select(change)]);

        private RowList<TRow> Rewritten(Func<ImmutableArray<TRow>, ImmutableArray<TRow>> rewrite) =>
            new(
                list.Blocks.Select(block =>
                    isSelected(block) && rewrite(block.Rows) is var rows && !rows.SequenceEqual(block.Rows)
                        ? new RowBlock<TRow>(rows)
                        : block
                )
            );
    }
}

internal static class RowLists
{
    public static RowList<TRow> InBlocks<TRow>(this IReadOnlyList<TRow> rows) =>
        rows as RowList<TRow> ?? new([new RowBlock<TRow>([.. rows])]);
}
