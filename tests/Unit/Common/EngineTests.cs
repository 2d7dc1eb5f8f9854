using Planwright.Contracts;
using Planwright.Contracts.Options;
using Planwright.Contracts.Text;
using Planwright.Optimisation;
using Planwright.Optimisation.Highs;
using Planwright.Solver.Model;

namespace Planwright.Tests.Unit.Common;

public class EngineTests
{
    private static SolveLimits Limits => new(0, Deadline.In(60), TestContext.Current.CancellationToken);

    [Theory]
    [InlineData("highs")]
    [InlineData("glop")]
    public void Duals_are_the_gain_per_unit_of_a_bound(string engine)
    {
        var program = new LinearProgram();
        var doors = program.AddVariable(upper: 4);
        var windows = program.AddVariable();
        program.Require(windows + windows <= 12);
        program.Require(3 * doors + 2 * windows <= 18);
        program.AddToObjective(3 * doors + 5 * windows + 1);

        var solution = Solve(engine, program);

        Assert.Equal([37, 2, 6], Planned.Rounded([solution.Objective, solution[doors], solution[windows]]));
        Assert.Equal([1.5, 1], Planned.Rounded(solution.RowDuals));
    }

    [Theory]
    [InlineData("highs")]
    [InlineData("glop")]
    public void A_second_objective_chooses_only_among_the_optima(string engine)
    {
        var program = new LinearProgram();
        var first = program.AddVariable();
        var second = program.AddVariable();
        var dear = program.AddVariable();
        var capped = program.AddVariable(upper: 3);
        program.Require(first + second + dear <= 10);
        program.AddToObjective(2 * first + 2 * second + dear + capped);

        program.KeepOnlyOptima(Solve(engine, program));
        program.ReplaceObjective(5 * dear - 2 * first - second - capped);

        Assert.Equal([0, 10, 0, 3], Planned.Rounded(Solve(engine, program).Values));
    }

    [Theory]
    [InlineData("highs", false)]
    [InlineData("highs", true)]
    [InlineData("glop", false)]
    [InlineData("scip", true)]
    public void Unbounded_and_infeasible_are_told_apart(string engine, bool whole)
    {
        var program = new LinearProgram();
        var free = program.AddVariable(integer: whole);
        var other = program.AddVariable();
        program.Require(other >= 2);
        program.AddToObjective(free);
        Assert.Equal(SolveStatus.Unbounded, Solve(engine, program).Status);

        program.Require(other <= 1);
        Assert.Equal(SolveStatus.Infeasible, Solve(engine, program).Status);
    }

    [Fact]
    public void Glop_refuses_integers_rather_than_relax_them()
    {
        var program = new LinearProgram();
        program.AddToObjective(program.AddVariable(upper: 1.5, integer: true));

        Assert.Equal(1, Solve("scip", program).Objective, 6);
        Assert.Equal(
            FailureKind.BadInput,
            Assert.Throws<PlanwrightException>(() => Solve("glop", program)).Failure.Kind
        );
    }

    [Fact]
    public void A_rebuilt_model_with_one_more_row_starts_from_the_last_basis()
    {
        var tables = Tables.InFolder(Repository.Example("agrochemical"));
        var problem = PlanningProblem.Of(tables.Read(), tables.Uncertainty("--scenarios 2"), new RunOptions());
        var changed = Formulation.Build(problem);
        changed.Require(changed.Starts[0][0] >= 100);
        using var warm = new HighsEngine();
        using var cold = new HighsEngine();
        var before = warm.Solve(Formulation.Build(problem).Program, Limits);

        var after = warm.Solve(changed.Program, Limits);

        Assert.Equal(cold.Solve(changed.Program, Limits).Objective, after.Objective, 1e-3);
        Assert.True(after.Objective < before.Objective - 1);
        Assert.InRange(warm.Iterations, 0, cold.Iterations / 10);
    }

    [Fact]
    public void A_model_starts_from_its_own_last_basis_after_another_was_solved()
    {
        var tables = Tables.InFolder(Repository.Example("agrochemical"));
        var one = Program("--method deterministic");
        var other = Program("--scenarios 2");
        using var engine = new HighsEngine();
        var first = engine.Solve(one, Limits);
        Assert.NotEqual(0, engine.Iterations);
        engine.Solve(other, Limits);

        Assert.Equal(first.Objective, engine.Solve(one, Limits).Objective, 1e-3);
        Assert.Equal(0, engine.Iterations);

        LinearProgram Program(string flags) =>
            Formulation.Build(PlanningProblem.Of(tables.Read(), tables.Uncertainty(flags), new())).Program;
    }

    [Fact]
    public void A_basis_that_is_shorter_than_its_program_never_reaches_the_library()
    {
        var program = new LinearProgram();
        program.Require(program.AddVariable() + program.AddVariable() <= 1);
        using var model = new HighsModel();
        model.Load(program);

        Assert.Throws<ArgumentOutOfRangeException>(() =>
            model.StartFrom(new([BasisStatus.Basic], [BasisStatus.AtUpper]))
        );
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            model.StartFrom(new([BasisStatus.Basic, BasisStatus.AtLower], []))
        );
    }

    [Fact]
    public void A_search_stops_when_it_is_cancelled()
    {
        var problem = PlanningProblem.Of(
            GeneratedTables.Endless.Read(),
            GeneratedTables.Endless.Uncertainty(),
            new RunOptions { ServeAll = true }
        );
        using var stop = new CancellationTokenSource();
        using var engine = new HighsEngine();

        Assert.Throws<OperationCanceledException>(() =>
            engine.Solve(
                Formulation.Build(problem).Program,
                new(0, Deadline.In(3600), stop.Token) { Progress = (_, _) => stop.Cancel() }
            )
        );
    }

    private static Solution Solve(string name, LinearProgram program)
    {
        using var engine = Engines.Open(EnumNames.Parse<Engine>(name));
        return engine.Solve(program, Limits);
    }
}
