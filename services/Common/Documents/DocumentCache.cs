using System.Diagnostics;

namespace Planwright.Common.Documents;

/// <summary>
/// The documents that were used last. A full <c>MemoryCache</c> turns the newest entry away, and the newest version of
/// a large dataset is the very one that the next batch needs.
/// </summary>
internal sealed class DocumentCache : IDisposable
{
    // Counted in packed bytes; a document takes roughly ten times as much in memory.
    private const long Capacity = 64 * 1024 * 1024;

    // What even the smallest document takes.
    private const long LeastSize = 1024;

    private static readonly TimeSpan LongestIdle = TimeSpan.FromMinutes(30);

    private readonly Dictionary<Guid, LinkedListNode<Entry>> entries = [];
    private readonly LinkedList<Entry> byLastUse = [];
    private readonly Timer expiry;
    private long size;

    public DocumentCache() => expiry = new Timer(_ => Trim(), null, LongestIdle, LongestIdle / 10);

    public object? Find(Guid id)
    {
        lock (entries)
        {
            return entries.TryGetValue(id, out var node) ? Keep(id, node.Value.Document, node.Value.Size) : null;
        }
    }

    public T Keep<T>(Guid id, T document, long packedSize)
        where T : class
    {
        lock (entries)
        {
            Remove(id);
            var entry = new Entry(id, document, Math.Max(LeastSize, packedSize), Stopwatch.GetTimestamp());
            entries[id] = byLastUse.AddLast(entry);
            size += entry.Size;
            Trim();
            return document;
        }
    }

    public void Dispose() => expiry.Dispose();

    private void Trim()
    {
        lock (entries)
        {
            while (
                byLastUse.First?.Value is { } oldest
                && ((size > Capacity && entries.Count > 1) || Stopwatch.GetElapsedTime(oldest.UsedAt) > LongestIdle)
            )
            {
                Remove(oldest.Id);
            }
        }
    }

    private void Remove(Guid id)
    {
        if (entries.Remove(id, out var node))
        {
            byLastUse.Remove(node);
            size -= node.Value.Size;
        }
    }

    private sealed record Entry(Guid Id, object Document, long Size, long UsedAt);
}
