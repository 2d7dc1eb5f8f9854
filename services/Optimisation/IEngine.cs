using Planwright.Contracts.Options;
using Planwright.Optimisation.Highs;

namespace Planwright.Optimisation;

/// <summary>
/// The seam to the LP engines. An instance serves one thread, and may start a solve from where its last one ended.
/// </summary>
internal interface IEngine : IDisposable
{
    /// <exception cref="OperationCanceledException">The limits' token was cancelled.</exception>
    Solution Solve(LinearProgram program, SolveLimits limits);

    /// <summary>The engine that solves this program.</summary>
    Engine NameFor(LinearProgram program);
}

internal static class Engines
{
    /// <summary>For a solve that a plan does not depend on: if the engine fails on it, nothing was found.</summary>
    public static Solution TrySolve(this IEngine engine, LinearProgram program, SolveLimits limits)
    {
        try
        {
            return engine.Solve(program, limits);
        }
        catch (EngineException)
        {
            return new(SolveStatus.OutOfTime);
        }
    }

    public static IEngine Open(Engine? choice = null, BasisStore? store = null)
    {
        HighsLibrary.Require();
        return new RescalingEngine(
            choice is null or Engine.Highs
                ? new HighsEngine(store: store)
                : new OrToolsEngine(allowIntegers: choice != Engine.Glop)
        );
    }
}
