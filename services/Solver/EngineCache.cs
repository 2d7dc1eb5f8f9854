using Planwright.Contracts.Options;
using Planwright.Optimisation;

namespace Planwright.Solver;

/// <summary>
/// Keeps an engine, with its bases, between the solves of a session: an episode's reviews, or a loop's iterations.
/// </summary>
internal sealed class EngineCache : IDisposable
{
    /// <summary>A session never says that it has ended, so the oldest make way.</summary>
    private static readonly int MostKept = 2 * Environment.ProcessorCount;

    /// <summary>
    /// An engine may hold gigabytes, so all are let go once no session has been heard of for this long.
    /// </summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly OrderedDictionary<Guid, IEngine> idle = [];
    private readonly Timer expiry;

    public EngineCache() => expiry = new Timer(_ => ReleaseAll());

    public T Use<T>(Guid? session, Engine? choice, Func<IEngine, T> work)
    {
        var engine = Take(session) ?? Engines.Open(choice);
        try
        {
            return work(engine);
        }
        finally
        {
            Keep(session, engine)?.Dispose();
        }
    }

    public void Dispose()
    {
        expiry.Dispose();
        ReleaseAll();
    }

    private void ReleaseAll()
    {
        lock (idle)
        {
            foreach (var engine in idle.Values)
            {
                engine.Dispose();
            }

            idle.Clear();
        }
    }

    private IEngine? Take(Guid? session)
    {
        lock (idle)
        {
            return session is { } key && idle.Remove(key, out var engine) ? engine : null;
        }
    }

    /// <returns>The engine that there is no longer room for.</returns>
    private IEngine? Keep(Guid? session, IEngine engine)
    {
        lock (idle)
        {
            if (session is not { } key || !idle.TryAdd(key, engine))
            {
                return engine;
            }

            expiry.Change(Patience, Timeout.InfiniteTimeSpan);
            return idle.Count > MostKept ? Take(idle.GetAt(0).Key) : null;
        }
    }
}
