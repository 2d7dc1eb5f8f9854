using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Optimisation;
using Planwright.Optimisation.Highs;
using Planwright.Solver.Studies;

namespace Planwright.Benchmarks;

/// <summary>
/// All that the Solver service does for a plan, from a fresh engine: build, solve, price capacity and break ties.
/// </summary>
internal static class Plans
{
    public static Plan Solve(Dataset dataset, UncertaintyModel uncertainty, RunOptions options)
    {
        using var engine = Engines.Open();
        return new PlanRequest(dataset, uncertainty, options, new(), CancellationToken.None).Solve(engine);
    }

    public static Plan SolveWhole(Dataset dataset, UncertaintyModel uncertainty, RunOptions options)
    {
        using var engine = new RescalingEngine(new HighsEngine(decomposes: false));
        return new PlanRequest(dataset, uncertainty, options, new(), CancellationToken.None).Solve(engine);
    }
}
