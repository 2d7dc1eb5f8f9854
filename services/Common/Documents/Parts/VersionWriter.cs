using Planwright.Contracts.Rows;
using Planwright.Contracts.Supply;

namespace Planwright.Common.Documents.Parts;

/// <summary>
/// Cuts one dataset version into parts. Rows go into blocks, blocks are listed in indexes, and the manifest lists the
/// indexes. So one changed row makes one block, one index and a short manifest.
/// </summary>
internal sealed class VersionWriter(LiveBlocks live)
{
    private const int MostInAnIndex = 128;

    private readonly Dictionary<string, List<Part>> indexes = [];

    // New blocks are packed here, so that the store's transaction need not wait for it.
    private readonly Dictionary<string, byte[]> packed = [];

    /// <returns>
    /// The same data in the blocks that are stored, its manifest, and the parts that the manifest lists.
    /// </returns>
    public (Dataset Stored, VersionManifest Manifest, IReadOnlyList<Part> Parts) Write(Dataset dataset)
    {
        var stored = DatasetLists
            .All.Where(list => list.CountIn(dataset) > 0)
            .Aggregate(dataset, (written, list) => list.Write(written, this));
        var rest = Part.Of(DatasetLists.All.Aggregate(dataset, (emptied, list) => list.Emptied(emptied)));
        var digests = indexes.ToDictionary(
            list => list.Key,
            list => list.Value.Select(index => index.Digest).ToArray()
        );
        return (stored, new VersionManifest(rest.Digest, digests), [rest, .. indexes.Values.SelectMany(list => list)]);
    }

    /// <returns>The same rows, in blocks that all have a digest.</returns>
    public RowList<TRow> Add<TRow>(string name, RowList<TRow> rows)
    {
        var blocks = Seal(rows);
        indexes[name] = [.. Index(blocks.ConvertAll(PartOf))];
        return new RowList<TRow>(blocks);
    }

    /// <summary>Like a block, an index ends where its content says so: after one digest in 64.</summary>
    private static IEnumerable<Part> Index(List<Part> blocks)
    {
        var first = 0;
        foreach (var (at, block) in blocks.Index())
        {
            if (block.Digest is ['0', <= '3', ..] || at + 1 - first == MostInAnIndex || at + 1 == blocks.Count)
            {
                yield return Part.IndexOf(blocks[first..(at + 1)]);
                first = at + 1;
            }
        }
    }

    private List<RowBlock<TRow>> Seal<TRow>(RowList<TRow> rows)
    {
        var blocks = new List<RowBlock<TRow>>(rows.Blocks.Length);
        var changed = new List<TRow>();
        foreach (var block in rows.Blocks)
        {
            if (block.Digest is null)
            {
                changed.AddRange(block.Rows.AsSpan());
                continue;
            }

            CutChanged();
            blocks.Add(block);
        }

        CutChanged();
        return blocks;

        void CutChanged()
        {
            if (changed.Count == 0)
            {
                return;
            }

            // Otherwise each small batch would leave a block of its own, and reading would slow down with their number.
            if (blocks is [.., { Count: < BlockCutter.FewestRows } small])
            {
                changed.InsertRange(0, small.Rows.AsSpan());
                blocks.RemoveAt(blocks.Count - 1);
            }

            blocks.AddRange(Cut(changed.ToArray()));
            changed.Clear();
        }
    }

    private IEnumerable<RowBlock<TRow>> Cut<TRow>(TRow[] rows)
    {
        foreach (var (range, json) in BlockCutter.Cut(rows))
        {
            var digest = Part.DigestOf(json.Span);
            if (live.Find<TRow>(digest) is not { } block)
            {
                block = live.Add<TRow>(digest, rows.AsSpan(range));
                packed[digest] = Gzip.Compress(json.Span);
            }

            yield return block;
        }
    }

    // A block that is in memory may have been purged from the store since, or never have reached it.
    private Part PartOf<TRow>(RowBlock<TRow> block)
    {
        var digest = block.Digest ?? throw new InvalidOperationException("The block has not been sealed.");
        return new Part(digest, () => packed.GetValueOrDefault(digest) ?? Part.Of(block.Rows).Pack());
    }
}
