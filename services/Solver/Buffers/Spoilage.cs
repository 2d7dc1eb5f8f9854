using Planwright.Common.Statistics;

namespace Planwright.Solver.Buffers;

/// <summary>
/// What a buffer of perishable goods loses when demand is low. A shelf spoils as far as demand over its life falls
/// short of it, and is turned over once in that life (Chazan and Gal 1977).
/// </summary>
internal static class Spoilage
{
    /// <summary>
    /// The further units that spoil in a period if the shelf grows from one point to another. What would spoil even
    /// with the expected demand is written off in the plan itself, and is not counted again.
    /// </summary>
    public static double Between(Shelf shelf, int period, PeriodRisk risk, CurvePoint from, CurvePoint to)
    {
        var life = shelf.ShelfLife ?? throw new ArgumentException("The shelf keeps.", nameof(shelf));
        var demand = shelf.Demand;

        // Beyond the horizon, demand is taken to go on as it ends.
        var within = Enumerable.Range(period + 1, Math.Min(life - 1, demand.Mean.Length - period - 1)).ToList();
        var beyond = life - 1 - within.Count;
        var later = within.Sum(each => demand.Mean[each] + shelf.Ordered[each]) + beyond * demand.Mean[^1];
        var variance = within.Sum(each => Math.Pow(demand.StdDev[each], 2)) + beyond * Math.Pow(demand.StdDev[^1], 2);
        var stdDev = Math.Sqrt(risk.StdDev * risk.StdDev + variance);
        return (Spoiled(to.Cushion) - Spoiled(from.Cushion)) / life;

        double Spoiled(double cushion) =>
            cushion < later
                ? stdDev * NormalLoss.At((later - cushion) / stdDev)
                : stdDev * NormalLoss.At(0) + (cushion - later) / 2;
    }
}
