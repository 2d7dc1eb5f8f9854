using MathNet.Numerics.Distributions;
using Planwright.Contracts.Documents;
using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Solver;

public class ExpectedShortageTests
{
    /// <summary>The paper prints them rounded, which is worth about 100 in 147 million.</summary>
    private static readonly Tables Table2Decisions = PaperExamples
        .Biazzi(602)
        .With(
            "firm",
            [
                "period,operation,quantity",
                .. new[] { 3500, 3000, 3500, 5500, 6355.32, 5144.677, 4000 }.Select(
                    (start, month) => $"{month + 1},make-one,{start}"
                ),
                .. new[] { 3500, 3000, 6015.742, 5144.677, 3839.58, 5500, 4000 }.Select(
                    (start, month) => $"{month + 1},make-two,{start}"
                ),
            ]
        );

    [Fact]
    public void Biazzi_table_5()
    {
        var planned = PaperExamples.Biazzi(602).Plan("--expected-shortage --safety-stock critical-ratio --gap 1e-8");

        Assert.Equal(147_516_251, planned.Profit, tolerance: 150.0);
        Assert.Equal(27.8, planned.Lost()[0], 0.05);
        Assert.Equal((PlanStatus.Optimal, 0), (planned.Plan.Status, planned.Diagnostics.Warnings.Count));
    }

    [Fact]
    public void Biazzi_table_7_values_a_fixed_plan_under_normal_demand()
    {
        Assert.Equal(146_935_976, Table2Decisions.Plan("--expected-shortage").Profit, tolerance: 150.0);
        Assert.Equal(
            146_935_976,
            Table2Decisions.Plan("--method deterministic").Evaluation.UnderNormalDemand.Profit,
            tolerance: 150.0
        );
    }

    [Theory]
    [InlineData("highs", 20)]
    [InlineData("glop", 20)]
    [InlineData("highs", 100)]
    public void One_period_is_the_newsvendor(string engine, double spread)
    {
        var planned = Bolts
            .With("settings", "name,value", "current_period,1", "horizon,1")
            .With("items", "item,price", "bolt,30")
            .With("forecasts", "period,item,quantity,std_dev", $"1,bolt,100,{spread}")
            .Plan($"--expected-shortage --solver {engine}");

        Assert.Equal(Normal.InvCDF(100, spread, 26.0 / 31), planned.Starts()[0], spread * 1e-3);
    }

    [Fact]
    public void With_no_stock_all_demand_is_lost_and_no_more() =>
        Assert.Equal(
            10,
            Bolts
                .With("operations", "operation,item,unit_cost,lead_time", "make,bolt,4,1")
                .With("forecasts", "period,item,quantity,std_dev", "1,bolt,10,20", "2,bolt,10,2")
                .Plan("--expected-shortage")
                .Lost()[0]
        );

    [Fact]
    public void Sales_that_the_model_holds_back_for_a_target_are_reported_as_sold()
    {
        var planned = Bolts
            .WithLine(0)
            .With("stock", "item,on_hand,safety_stock,below_target_cost", "bolt,50,40,1000")
            .With("forecasts", "period,item,quantity,std_dev", "1,bolt,30,1")
            .Plan("--expected-shortage");

        Assert.Contains("held back sales", Assert.Single(planned.Diagnostics.Warnings));
        Assert.Equal(300, planned.Profit, 3);
    }
}
