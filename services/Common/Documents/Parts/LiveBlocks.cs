using Planwright.Contracts.Rows;

namespace Planwright.Common.Documents.Parts;

/// <summary>
/// The blocks that some version in this process still holds. Another version then neither fetches nor keeps a copy.
/// </summary>
internal sealed class LiveBlocks
{
    private const int FirstSweep = 1024;

    // Rows of two types may have the same JSON.
    private readonly Dictionary<(Type Row, string Digest), WeakReference<object>> blocks = [];
    private int nextSweep = FirstSweep;

    public RowBlock<TRow>? Find<TRow>(string digest)
    {
        lock (blocks)
        {
            return blocks.TryGetValue((typeof(TRow), digest), out var weak) && weak.TryGetTarget(out var block)
                ? (RowBlock<TRow>)block
                : null;
        }
    }

    public RowBlock<TRow> Add<TRow>(string digest, ReadOnlySpan<TRow> rows)
    {
        var block = new RowBlock<TRow>([.. rows]) { Digest = digest };
        lock (blocks)
        {
            blocks[(typeof(TRow), digest)] = new WeakReference<object>(block);
            if (blocks.Count >= nextSweep)
            {
                foreach (var (key, _) in blocks.Where(entry => !entry.Value.TryGetTarget(out _)))
                {
                    blocks.Remove(key);
                }

                nextSweep = Math.Max(FirstSweep, 2 * blocks.Count);
            }
        }

        return block;
    }
}
