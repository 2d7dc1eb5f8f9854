using Planwright.Contracts.Options;
using Planwright.Optimisation;
using Planwright.Optimisation.Highs;
using Planwright.Solver.Model;

namespace Planwright.Tests.Unit.Solver;

public class LargeProgramTests
{
    private static SolveLimits Limits => new(0, Deadline.In(600), TestContext.Current.CancellationToken);

    [Fact]
    public void Another_engine_goes_on_from_a_stored_basis_after_a_start_is_made_firm()
    {
        var tables = new LevelledPlant(Items: 240) { MiddleCapacity = 3 }.Tables();
        var changed = Program(tables.With("firm", "period,operation,quantity", "10,item-0-0,50"));
        var store = new BasisStore();
        using var first = new HighsEngine(store: store);
        using var second = new HighsEngine(store: store);
        using var plain = Engines.Open(Engine.Glop);

        first.Solve(Program(tables), Limits);
        var warm = second.Solve(changed, Limits);

        Assert.InRange(second.Iterations, 1, 200);
        Assert.Equal(plain.Solve(changed, Limits).Objective, warm.Objective, 1.0);
    }

    [Fact]
    public void An_engine_whose_run_was_cancelled_solves_the_next_program()
    {
        using var engine = Engines.Open();
        using var stop = new CancellationTokenSource();
        var released = new TaskCompletionSource();
        var endless = Program(GeneratedTables.Endless, "--serve-all");
        var limits = new SolveLimits(0, Deadline.In(600), stop.Token) { Progress = (_, _) => HoldUp() };

        Assert.Throws<OperationCanceledException>(() => engine.Solve(endless, limits));
        released.SetResult();

        Assert.Equal(360, engine.Solve(Program(Tables.Bolts), Limits).Objective, 1e-6);

        // The run hears nothing more until the test has its answer.
        void HoldUp()
        {
            if (!stop.IsCancellationRequested)
            {
                stop.Cancel();
                released.Task.Wait(TimeSpan.FromMinutes(1));
            }
        }
    }

    private static LinearProgram Program(Tables tables, string flags = "") =>
        Formulation.Build(PlanningProblem.Of(tables.Read(), tables.Uncertainty(), Planning.Options(flags))).Program;
}
