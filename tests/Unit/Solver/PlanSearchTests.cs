using CsCheck;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Solver;

public class PlanSearchTests
{
    private static readonly Tables Buffered = Bolts.With("stock", "item,holding_cost,safety_stock", "bolt,1,8");

    [Theory]
    [InlineData("highs")]
    [InlineData("scip")]
    public void Biazzi_table_1(string engine)
    {
        var planned = PaperExamples
            .Biazzi(onHand: 0)
            .Plan($"--method deterministic --serve-all --gap 1e-9 --solver {engine}");

        Assert.Equal(152_698_554, planned.Profit, tolerance: 1.0);
        Assert.Equal(
            [0, 0, 515.7, 160.4, 0, 0, 0],
            planned.Evaluation.Stock[0].Outside.Zip(planned.Evaluation.Stock[1].Outside, (a, b) => Math.Round(a + b, 1))
        );
    }

    [Theory]
    [InlineData(false, "")]
    [InlineData(false, "--serve-all")]
    [InlineData(false, "--solver glop")]
    [InlineData(true, "")]
    [InlineData(true, "--whole-units")]
    public void The_model_agrees_with_a_plain_one_on_random_networks(bool setups, string flags)
    {
        var feasible = 0;
        Gen.Int.Positive.Select(seed => GeneratedTables.Network(seed, setups))
            .Holds(80, tables =>
            {
                if (PlainModel.Solve(tables.Read(), tables.Uncertainty().Tree, Planning.Options(flags)) is not { } best)
                {
                    var failure = Assert.Throws<PlanwrightException>(() => tables.Plan(flags)).Failure;
                    Assert.Equal((FailureKind.NoFeasiblePlan, true), (failure.Kind, failure.Details.Count > 0));
                    return;
                }

                var planned = tables.Plan($"{flags} --gap 0");
                Assert.Equal(best, planned.Plan.Objective, 1e-3);
                Assert.Equal(best, planned.Profit - planned.Evaluation.Accounts.TargetPenalty, 1e-3);
                Assert.Equal(PlanStatus.Optimal, planned.Plan.Status);
                feasible++;
            });
        Assert.InRange(feasible, 15, 79);
    }

    [Theory]
    [InlineData("highs")]
    [InlineData("glop")]
    public void Among_equal_plans_demand_is_served_late_in_regular_hours_from_the_first_source(string engine)
    {
        var planned = Bolts
            .With("items", "item", "bolt")
            .With("stock", "item", "bolt")
            .With("operations", "operation,item", "make,bolt", "other,bolt")
            .WithLine(capacity: 25, overtime: 50)
            .Plus("loads", "other,line")
            .Plan($"--solver {engine}");

        Assert.Equal([10, 25, 25], planned.Starts());
        Assert.Equal([0, 0, 0], planned.Starts("other"));
    }

    [Fact]
    public void A_target_with_no_cost_is_built_and_kept_to_the_end()
    {
        Assert.Equal([8, 8, 8], Buffered.Plan().Stock());
        Assert.Equal([0, 0, 0], Buffered.Plan("--safety-stock none").Stock());
    }

    [Fact]
    public void A_target_with_no_cost_takes_no_sale_from_its_own_item_or_another()
    {
        var planned = Buffered
            .Plus("items", "nut,4.1")
            .Plus("stock", "nut,0,")
            .Plus("operations", "press,nut,4")
            .Plus("forecasts", "3,nut,12")
            .WithLine(25)
            .Plus("loads", "press,line")
            .Plan();

        Assert.Equal(1, planned.Evaluation.ServiceLevel);
        Assert.Equal(3, planned.Stock()[^1]);
    }

    [Fact]
    public void A_target_with_no_cost_is_drawn_on_in_a_high_scenario()
    {
        var planned = Buffered
            .With("scenarios", "scenario,probability", "usual,0.9", "rush,0.1")
            .With("demand_scenarios", "scenario,period,item,quantity", "usual,1,bolt,10", "rush,1,bolt,30")
            .Plan();

        Assert.Equal([18, 0, 0], planned.Starts());
        Assert.Equal([0, 0, 0], Planned.Rounded(planned.Evaluation.Stock[0].Closing.Low));
    }

    [Fact]
    public void At_the_time_limit_the_best_plan_comes_back_with_its_bound()
    {
        var planned = GeneratedTables
            .Endless.With(
                "items",
                ["item,shortage_cost", .. GeneratedTables.Endless.Lines("items").Skip(1).Select(item => $"{item},100")]
            )
            .Plan("--gap 0 --time-limit 0.01");

        Assert.Equal(PlanStatus.Feasible, planned.Plan.Status);
        Assert.True(planned.Plan.Bound is null || planned.Plan.Bound > planned.Plan.Objective);
        Assert.Contains(planned.Diagnostics.Warnings, warning => warning.Contains("--time-limit"));
    }
}
