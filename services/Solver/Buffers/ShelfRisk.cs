using Planwright.Contracts;
using Planwright.Contracts.Documents;

namespace Planwright.Solver.Buffers;

/// <summary>
/// What a shelf can be expected to miss, and the buffer that its costs or its service level call for.
/// </summary>
/// <param name="Periods">Null where there is no uncertain demand.</param>
internal sealed record ShelfRisk(Shelf Shelf, PeriodRisk?[] Periods)
{
    /// <summary>Null where stock that is not sold is of use all the same.</summary>
    public SurplusRisk? Surplus { get; init; }

    public static ShelfRisk Of(Shelf shelf, ShelfSimulator simulator) =>
        new(shelf, Grid.Row(shelf.Demand.Mean.Length, period => PeriodRisk.Of(shelf, simulator, period)));

    public SafetyBuffer Buffer()
    {
        var reason =
            Periods.Any(period => period?.IsForServiceLevel == true) ? BufferReason.ServiceLevel
            : Shelf.Finished.Count > 0 ? BufferReason.Component
            : BufferReason.Demand;
        return new(
            Shelf.Points,
            reason,
            Shelf.ExposedPeriods,
            Array.ConvertAll(Periods, period => period?.StdDev ?? 0),
            Array.ConvertAll(Periods, period => period?.Wanted.Stock ?? 0)
        )
        {
            ShortageCost = Shelf.ShortageCost,
            HoldingCost = Shelf.HoldingCost,
        };
    }
}

/// <param name="StdDev">Of the error that the shelf must bear.</param>
/// <param name="Wanted">Where a plan would be if nothing limited supply.</param>
/// <param name="Likely">The stock near which the curve must be exact.</param>
internal sealed record PeriodRisk(ShortageCurve Curve, double StdDev, CurvePoint Wanted, double Likely)
{
    public bool IsForServiceLevel { get; init; }

    public static PeriodRisk? Of(Shelf shelf, ShelfSimulator simulator, int period)
    {
        var stdDev = simulator.StdDev(period);
        var mean = shelf.Demand.Mean[period];
        if (mean <= 0 || stdDev <= 1e-6 * mean)
        {
            return null;
        }

        var (curve, pipeline) = simulator.Simulate(period);
        var economic = curve.AtChance(shelf.CriticalChance);
        var stated = shelf.ServiceLevel is { } level
            ? curve.AtShortage((1 - level) * (mean + shelf.Ordered[period]))
            : economic;
        var wanted = stated.Stock > economic.Stock ? stated : economic;
        return new(curve, stdDev, wanted, pipeline?.Stock ?? wanted.Stock)
        {
            IsForServiceLevel = stated.Stock > economic.Stock,
        };
    }
}
