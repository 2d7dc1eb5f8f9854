using Planwright.Contracts;
using Planwright.Contracts.Supply;

namespace Planwright.Tests.Unit.Solver;

/// <summary>The rules of an ordinary plant under each method. The audit holds every plan to them.</summary>
public class MixedMethodsTests
{
    private const int Count = 25;

    [Theory]
    [InlineData("--method adaptive")]
    [InlineData("--method adaptive --safety-stock sigma")]
    [InlineData("--method multistage --tree 2,2")]
    [InlineData("--families 1 --scenarios 3")]
    [InlineData("--scenarios 3 --risk cvar --risk-limit 1e6")]
    [InlineData("--scenarios 3 --risk unmet-demand --risk-limit 1")]
    [InlineData("--scenarios 3 --cases")]
    [InlineData("--method prodinv")]
    [InlineData("--method deterministic --safety-stock critical-ratio")]
    [InlineData("--method deterministic --safety-stock sigma")]
    [InlineData("--method deterministic --whole-units")]
    [InlineData("--method deterministic --solver scip")]
    public void A_method_plans_random_plants(string flags) => AssertMostArePlanned(flags, plant => plant);

    [Theory]
    [InlineData("--scenarios 3")]
    [InlineData("--scenarios 3 --sim-opt --trials 6")]
    public void Lots_are_kept_where_output_is_uncertain(string flags) =>
        AssertMostArePlanned(flags, WithProductionHistory);

    private static void AssertMostArePlanned(string flags, Func<Dataset, Dataset> change)
    {
        var planned = 0;
        Assert.All(Enumerable.Range(50000, Count), seed =>
        {
            try
            {
                change(WithHistory(new GeneratedPlants(seed) { BeyondPlainModel = true }.Plant(), seed))
                    .Plan($"{flags} --gap 0.01");
                planned++;
            }
            catch (PlanwrightException error)
                when (error.Failure.Kind is FailureKind.NoFeasiblePlan or FailureKind.BadInput)
            {
                // Random limits often conflict, and a method may not fit so small a plant.
            }
        });
        Assert.InRange(planned, Count / 4, Count);
    }

    private static Dataset WithHistory(Dataset plant, int seed)
    {
        var random = new Random(seed);
        var history =
            from market in Enumerable.Range(0, plant.Network.Markets.Count)
            from back in Enumerable.Range(1, 16)
            select new Demand(market, plant.Settings.CurrentPeriod - back, random.Next(5, 25));
        return plant with { Scenarios = [], DemandHistory = [.. history] };
    }

    private static Dataset WithProductionHistory(Dataset plant)
    {
        var reports =
            from back in Enumerable.Range(1, 30)
            let target = 10 + back % 7 * 3
            select new ProductionReport(0, plant.Settings.CurrentPeriod - back, target, target - back % 4);
        return plant with { ProductionHistory = [.. reports] };
    }
}
