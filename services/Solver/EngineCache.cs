using Planwright.Contracts.Options;
using Planwright.Optimisation;
using Planwright.Optimisation.Highs;

namespace Planwright.Solver;

/// <summary>Keeps an engine, with its bases, between the solves of a session.</summary>
internal sealed class EngineCache : IDisposable
{
    private readonly SessionCache<IEngine> idle = new();

    /// <summary>
    /// For runs outside any session, so that a large plan is made again quickly after a small change.
    /// </summary>
    private readonly BasisStore bases = new();

    public T Use<T>(Guid? session, Engine? choice, Func<IEngine, T> work)
    {
        var engine = idle.Take(session) ?? Engines.Open(choice, session is null ? bases : null);
        try
        {
            return work(engine);
        }
        finally
        {
            idle.Keep(session, engine);
        }
    }

    public void Dispose() => idle.Dispose();
}
