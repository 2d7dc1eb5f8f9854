using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Solver;

public class MagnitudeTests
{
    [Theory]
    [InlineData(1e9, 1, "highs")]
    [InlineData(1e10, 1, "scip")]
    [InlineData(1, 1e-8, "highs")]
    [InlineData(1e9, 1e-8, "highs")]
    public void A_plan_is_the_same_in_any_units(double quantity, double money, string solver)
    {
        var usual = InUnits(1, 1).Plan("--gap 0").Plan;
        var restated = InUnits(quantity, money).Plan($"--gap 0 --solver {solver}").Plan;

        Assert.Equal(usual.Objective, restated.Objective / quantity / money, 1e-6);
        Assert.Equal(usual.Starts[0], restated.Starts[0].Select(start => Math.Round(start / quantity, 6)));
    }

    private static Tables InUnits(double quantity, double money) =>
        Bolts
            .With("items", "item,price", $"bolt,{10 * money}")
            .With("stock", "item,holding_cost", $"bolt,{money}")
            .With("operations", "operation,item,unit_cost,setup_cost", $"make,bolt,{4 * money},{25 * money * quantity}")
            .With(
                "forecasts",
                "period,item,quantity",
                $"1,bolt,{10 * quantity}",
                $"2,bolt,{20 * quantity}",
                $"3,bolt,{30 * quantity}"
            )
            .WithLine(32 * quantity);
}
