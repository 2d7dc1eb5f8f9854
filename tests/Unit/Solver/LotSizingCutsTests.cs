using CsCheck;
using Planwright.Optimisation;
using Planwright.Solver.Model;
using Planwright.Solver.Search.Anytime;

namespace Planwright.Tests.Unit.Solver;

public class LotSizingCutsTests
{
    private static SolveLimits Limits => new(0, Deadline.In(600), TestContext.Current.CancellationToken);

    [Fact]
    public void No_cover_cuts_off_a_best_plan()
    {
        using var engine = Engines.Open();
        Gen.Int.Positive.Select(seed => GeneratedTables.Network(seed, setups: true))
            .Holds(200, tables =>
            {
                var model = Formulation.Build(
                    PlanningProblem.Of(tables.Read(), tables.Uncertainty(), Planning.Options())
                );
                if (engine.Solve(model.Program, Limits) is { Found: true } best)
                {
                    Assert.Empty(LotSizingCuts.For(model).SelectMany(cover => cover.BrokenBy(best)));
                }
            });
    }

    [Fact]
    public void The_covers_that_are_kept_close_the_gap_where_capacity_is_ample()
    {
        var tables = GeneratedTables
            .Lots(seed: 3, items: 3, periods: 10)
            .With("resources", "resource,capacity", "machine,100000");
        using var engine = Engines.Open();
        using var relaxation = new Relaxation(
            Formulation.Build(PlanningProblem.Of(tables.Read(), tables.Uncertainty(), Planning.Options("--serve-all")))
        );

        relaxation.Tighten(Limits);

        Assert.Equal(tables.Plan("--serve-all --gap 0").Plan.Objective, relaxation.Bound, 1e-3);
        Assert.Equal(relaxation.Bound, engine.Solve(relaxation.Tightened().Relaxed(), Limits).Objective, 1e-3);
    }
}
