namespace Planwright.Solver;

/// <summary>
/// Keeps something costly between the solves of a session: an episode's reviews, or a loop's iterations.
/// </summary>
internal sealed class SessionCache<T> : IDisposable
    where T : class, IDisposable
{
    /// <summary>A session never says that it has ended, so the oldest make way.</summary>
    private readonly int mostKept = 2 * Environment.ProcessorCount;

    /// <summary>Each may hold gigabytes, so all are let go once no session has been heard of for this long.</summary>
    private readonly TimeSpan patience = TimeSpan.FromMinutes(2);

    private readonly OrderedDictionary<Guid, T> idle = [];
    private readonly Timer expiry;
    private bool isDisposed;

    public SessionCache() => expiry = new Timer(_ => ReleaseAll());

    public T? Take(Guid? session)
    {
        lock (idle)
        {
            return session is { } key && idle.Remove(key, out var kept) ? kept : null;
        }
    }

    /// <summary>Disposes of what there is no session or no room for.</summary>
    public void Keep(Guid? session, T kept) => Add(session, kept)?.Dispose();

    public void ReleaseAll()
    {
        List<T> released;
        lock (idle)
        {
            released = [.. idle.Values];
            idle.Clear();
        }

        released.ForEach(kept => kept.Dispose());
    }

    public void Dispose()
    {
        lock (idle)
        {
            isDisposed = true;
        }

        expiry.Dispose();
        ReleaseAll();
    }

    private T? Add(Guid? session, T kept)
    {
        lock (idle)
        {
            if (isDisposed || session is not { } key || !idle.TryAdd(key, kept))
            {
                return kept;
            }

            expiry.Change(patience, Timeout.InfiniteTimeSpan);
            return idle.Count > mostKept ? Take(idle.GetAt(0).Key) : null;
        }
    }
}
