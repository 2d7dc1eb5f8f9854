using Planwright.Contracts.Options;
using Planwright.Optimisation;

namespace Planwright.Solver;

/// <summary>Keeps an engine, with its bases, between the solves of a session.</summary>
internal sealed class EngineCache : IDisposable
{
    private readonly SessionCache<IEngine> idle = new();

    public T Use<T>(Guid? session, Engine? choice, Func<IEngine, T> work)
    {
        var engine = idle.Take(session) ?? Engines.Open(choice);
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
