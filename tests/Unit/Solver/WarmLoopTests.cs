using Planwright.Optimisation;
using Planwright.Optimisation.Highs;
using Planwright.SafetyStock.Rules;
using Planwright.Solver;
using Planwright.Solver.Model;
using Planwright.Solver.Studies;

namespace Planwright.Tests.Unit.Solver;

public class WarmLoopTests
{
    private static SolveLimits Limits => new(0, Deadline.In(60), TestContext.Current.CancellationToken);

    [Fact]
    public void A_later_iteration_of_prodinv_starts_from_the_last_even_if_a_target_is_gone()
    {
        var setting = GeneratedTables.DualSourced(seed: 0, endItems: 20, plants: 3).Setting("--method prodinv");
        var loop = TargetRules.LoopFor(setting);
        var first = loop.Set();
        using var warm = new HighsEngine();
        using var cold = new HighsEngine();
        var order = new PlanRequest(setting.Dataset, setting.Uncertainty, setting.Options, new(), Limits.Cancellation)
        {
            Targets = first,
        };
        var revised = loop.Revise(first, order.Solve(warm)).Targets;
        var fewer = revised with { Levels = [.. revised.Levels.Skip(1)] };
        var program = Formulation
            .Build(PlanningProblem.Of(setting.Dataset, setting.Uncertainty, setting.Options, fewer))
            .Program;

        Assert.Equal(cold.Solve(program, Limits).Objective, warm.Solve(program, Limits).Objective, 1e-3);
        Assert.InRange(warm.Iterations, 0, cold.Iterations / 4);
    }

    [Fact]
    public void A_session_gets_its_own_engine_again()
    {
        using var engines = new EngineCache();
        var session = Guid.NewGuid();

        var first = engines.Use(session, null, engine => engine);

        Assert.NotSame(first, engines.Use(Guid.NewGuid(), null, engine => engine));
        Assert.NotSame(first, engines.Use(null, null, engine => engine));
        Assert.Same(first, engines.Use(session, null, engine => engine));
    }
}
