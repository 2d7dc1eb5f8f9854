using Planwright.SafetyStock.Placement;

namespace Planwright.Tests.Unit.SafetyStock.Placement;

internal static class PlacementAssert
{
    /// <summary>The times follow from each other and keep every promise, and the cost follows from the times.</summary>
    public static void IsConsistent(ChainStage[] stages, PlacementResult result)
    {
        Assert.Equal(stages.Length, result.Times.Count);
        foreach (var (stage, times) in stages.Zip(result.Times))
        {
            Assert.Equal(
                stage.Suppliers.Select(id => result.Times[id].ServiceTime).DefaultIfEmpty().Max(),
                times.InboundServiceTime
            );
            Assert.InRange(times.ServiceTime, 0, times.InboundServiceTime + stage.LeadTime);
            Assert.InRange(times.ServiceTime, 0, stage.MaxServiceTime ?? double.MaxValue);
            Assert.Equal(
                times.InboundServiceTime + stage.LeadTime - times.ServiceTime,
                times.NetReplenishmentTime,
                1e-9
            );
        }

        var cost = stages
            .Zip(result.Times, (stage, times) => stage.Weight * Math.Sqrt(times.NetReplenishmentTime))
            .Sum();
        Assert.Equal(cost, result.Cost, Rounding(cost));
        Assert.InRange(result.Bound, 0, result.Cost);
    }

    /// <summary>The optimum lies between the bound and the cost, and those are within the gap.</summary>
    public static void Brackets(ChainStage[] stages, PlacementResult result, double optimum, double gap)
    {
        IsConsistent(stages, result);
        Assert.InRange(optimum, result.Bound - Rounding(optimum), result.Cost + Rounding(optimum));
        Assert.InRange(result.Cost - result.Bound, 0, (gap * result.Cost) + Rounding(optimum));
    }

    private static double Rounding(double cost) => 1e-9 * (1 + cost);
}
