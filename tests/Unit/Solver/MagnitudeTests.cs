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

    [Theory]
    [InlineData(1e12, 20, 0)]
    [InlineData(99999999999, 20, 0)]
    [InlineData(1e12, 15, 15)]
    public void A_shortage_cost_that_means_never_outweighs_all_others(double cost, double capacity, double lost)
    {
        var tables = Bolts
            .With("items", "item,price,shortage_cost", $"bolt,1.1,{cost}")
            .With("operations", "operation,item,unit_cost,setup_cost", "make,bolt,4.3,25")
            .WithLine(capacity);

        var planned = tables.Plan();

        Assert.Equal(lost, planned.Lost().Sum());
        Assert.Equal([capacity, capacity, capacity], planned.Starts());
        Assert.Equal(planned.Evaluation.Accounts.Objective(), planned.Plan.Objective, 1e-3 + 1e-9 * cost * lost);
    }

    [Theory]
    [InlineData("")]
    [InlineData("25")]
    public void A_trace_of_a_material_is_still_bought(string setupCost)
    {
        var tables = InUnits(1e6, 1)
            .Plus("items", "dye,")
            .With("stock", "item,on_hand,holding_cost", "bolt,,1", "dye,0.001,1")
            .With("operations", "operation,item,unit_cost,setup_cost", $"make,bolt,4,{setupCost}", "buy,dye,1,")
            .With("bom", "operation,item,quantity", "make,dye,1e-10");

        Assert.Equal(0.005, tables.Plan().Starts("buy").Sum(), 1e-6);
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
