using Planwright.Contracts;
using Planwright.Evaluation.Measuring;
using Planwright.Host.Examples;
using Planwright.Optimisation;
using Planwright.Optimisation.Decomposition;
using Planwright.Optimisation.Highs;
using Planwright.Solver.Model;
using Planwright.Solver.Studies;

namespace Planwright.Tests.Unit.Common;

public class DecompositionTests
{
    private const int Periods = 12;
    private const int LinkCount = 4;

    private static SolveLimits Limits => new(0, Deadline.In(60), TestContext.Current.CancellationToken);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Fact]
    public void Items_are_blocks_and_what_they_share_are_links()
    {
        var program = Items(seed: 0, count: 30);

        var structure = BlockStructure.Of(program)!;

        Assert.Equal(30, structure.Blocks.Count);
        Assert.Equal(Enumerable.Range(program.RowCount - LinkCount, LinkCount), structure.Links);
        Assert.Equal(2, structure.Shared.Variables.Count);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Blocks_give_the_optimum_of_the_whole_with_duals_that_prove_it(int seed)
    {
        // From 24 blocks on, a sample goes first.
        var program = Items(seed, count: 12 + 4 * seed);
        using var whole = new HighsEngine(decomposes: false);
        using var decomposing = new HighsEngine(decomposes: true);

        var expected = whole.Solve(program, Limits);
        var solution = decomposing.Solve(program, Limits);

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(expected.Objective, solution.Objective, 1e-5);
        AssertProven(program, solution);
        Assert.InRange(decomposing.Iterations, 0, whole.Iterations / 4);
    }

    [Fact]
    public void A_decomposed_program_is_solved_again_under_another_objective_and_more_rows()
    {
        var program = Items(seed: 1, count: 30);
        using var engine = new HighsEngine(decomposes: true);
        using var fresh = new HighsEngine(decomposes: false);
        engine.Solve(program, Limits);
        program.Objective[1] = -5;
        program.RowUpper[^LinkCount] *= 2;
        program.Require(new Variable(0) + new Variable(3) <= 1);

        var solution = engine.Solve(program, Limits);

        Assert.Equal(fresh.Solve(program, Limits).Objective, solution.Objective, 1e-5);
        AssertProven(program, solution);
    }

    [Fact]
    public void A_plan_of_many_sites_has_the_same_profit_and_prices_either_way()
    {
        const string Flags = "--scenarios 2";
        var tables = Tables.Of(new ChemicalSite(seed: 1, sites: 12).Generate().Files);
        var expected = tables.Plan(Flags);
        var order = new PlanRequest(
            expected.Dataset,
            expected.Uncertainty,
            Planning.Options(Flags),
            new(),
            Limits.Cancellation
        );
        using var engine = new HighsEngine(decomposes: true);

        var plan = order.Solve(engine);

        var checkedPlan = Evaluator.Evaluate(order.Dataset, order.Uncertainty, plan, order.Options, new());
        Assert.Equal(expected.Profit, checkedPlan.Accounts.Profit, 1e-2);
        Assert.Contains(plan.ShadowPrices![0], price => price > 0);
        Assert.Equal(expected.Plan.ShadowPrices![0], plan.ShadowPrices[0], (one, other) =>
            Math.Abs(one - other) < 1e-5
        );
        Assert.NotNull(
            BlockStructure.Of(
                Formulation.Build(PlanningProblem.Of(order.Dataset, order.Uncertainty, order.Options)).Program
            )
        );
    }

    [Fact]
    public void A_program_that_does_not_fall_apart_is_solved_whole()
    {
        var program = new LinearProgram();
        var chain = Grid.Row(500, _ => program.AddVariable());
        program.Require(chain[0] <= 3);
        foreach (var (before, after) in chain.Zip(chain.Skip(1)))
        {
            program.Require(after <= before + 1);
        }

        program.AddToObjective(chain[^1]);

        Assert.Null(BlockStructure.Of(program));
        Assert.Equal(502, Decompose(program, Limits).Objective, 6);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_conflict_is_found_in_a_block_or_between_blocks(bool inBlock)
    {
        var program = Items(seed: 2, count: 30);
        if (inBlock)
        {
            program.Require(new Variable(0) <= -1);
        }
        else
        {
            program.RowUpper[^(LinkCount - 1)] = -1;
        }

        Assert.NotNull(BlockStructure.Of(program));
        Assert.Equal(SolveStatus.Infeasible, Decompose(program, Limits).Status);
    }

    [Fact]
    public void A_gain_that_only_a_link_limits_is_bounded_and_one_that_nothing_limits_is_not()
    {
        var program = Items(seed: 3, count: 30);
        using var whole = new HighsEngine(decomposes: false);
        program.Objective[0] = 1000;
        Assert.Equal(whole.Solve(program, Limits).Objective, Decompose(program, Limits).Objective, 1e-4);

        program.AddToObjective(program.AddVariable());
        Assert.Equal(SolveStatus.Unbounded, Decompose(program, Limits).Status);
    }

    [Fact]
    public void The_time_limit_and_cancellation_end_the_search_for_prices()
    {
        var program = Items(seed: 4, count: 30);
        var structure = BlockStructure.Of(program)!;
        var late = Limits with { Deadline = Deadline.In(0) };

        Assert.Null(DantzigWolfe.FindStart(program, structure, late));
        Assert.Equal(SolveStatus.OutOfTime, Decompose(program, late).Status);
        Assert.Throws<OperationCanceledException>(() =>
            Decompose(program, Limits with { Cancellation = new(canceled: true) })
        );
    }

    private static Solution Decompose(LinearProgram program, SolveLimits limits)
    {
        using var engine = new HighsEngine(decomposes: true);
        return engine.Solve(program, limits);
    }

    /// <summary>
    /// Items that are made, held and sold, tied by a link of each kind: at most, with overtime, at least, and equal.
    /// </summary>
    private static LinearProgram Items(int seed, int count)
    {
        var random = new Random(seed);
        var program = new LinearProgram();
        var made = Grid.Of(count, Periods, (_, _) => Linear.Zero);
        foreach (var item in made)
        {
            var opening = Linear.Zero;
            for (var period = 0; period < Periods; period++)
            {
                var start = program.AddVariable();
                var stock = program.AddVariable();
                var sold = program.AddVariable(upper: random.Next(5, 30));
                program.Require(stock == opening + start - sold);
                program.AddToObjective(
                    random.Next(10, 30) * sold - (2 + 6 * random.NextDouble()) * start - random.NextDouble() * stock
                );
                item[period] = start;
                opening = stock;
            }
        }

        var overtime = program.AddVariable(upper: count);
        var bought = program.AddVariable();
        program.AddToObjective(-2 * overtime - 3 * bought);
        program.Require(Load(0) <= 8 * count + overtime);
        program.Require(Load(1) <= 5 * count);
        program.Require(Load(2) >= 150 * count);
        program.Require(Load(3) == bought + 2 * count);
        return program;

        Linear Load(int period) => made.Total(item => (0.5 + random.NextDouble()) * item[period]);
    }

    /// <summary>
    /// The values keep every row, and the bound that the duals give is their objective. That needs no engine's word.
    /// </summary>
    private static void AssertProven(LinearProgram program, Solution solution)
    {
        var reducedCosts = program.Objective.ToArray();
        var bound = program.ObjectiveConstant;
        foreach (var (row, dual) in solution.RowDuals.Index())
        {
            var sum = 0.0;
            for (var entry = program.RowStarts[row]; entry < program.RowStarts[row + 1]; entry++)
            {
                sum += program.EntryCoefficients[entry] * solution.Values[program.EntryVariables[entry]];
                reducedCosts[program.EntryVariables[entry]] -= program.EntryCoefficients[entry] * dual;
            }

            Assert.InRange(sum, program.RowLower[row] - 1e-6, program.RowUpper[row] + 1e-6);
            bound += Worth(dual, program.RowLower[row], program.RowUpper[row]);
        }

        bound += reducedCosts
            .Select((cost, variable) => Worth(cost, program.Lower[variable], program.Upper[variable]))
            .Sum();
        Assert.Equal(reducedCosts, solution.ReducedCosts, (one, other) => Math.Abs(one - other) < 1e-6);
        Assert.Equal(bound, program.Objective.Zip(solution.Values, (gain, value) => gain * value).Sum(), 1e-4);

        static double Worth(double dual, double lower, double upper) =>
            Math.Abs(dual) < 1e-7 ? 0 : dual * (dual > 0 ? upper : lower);
    }
}
