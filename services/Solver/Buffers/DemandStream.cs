using Planwright.Contracts;
using Planwright.Contracts.Documents;

namespace Planwright.Solver.Buffers;

/// <summary>The uncertain demand on one shelf: a market's own, or that of several which draw on it.</summary>
/// <param name="Mean">By period, without what is ordered already.</param>
/// <param name="StdDev">By period: of the error that is left when the period is at hand.</param>
internal sealed record DemandStream(double[] Mean, double[] StdDev, ErrorDistribution Distribution)
{
    /// <summary>
    /// What orders have consumed of a forecast is certain. The rest varies as the orders of independent customers do.
    /// </summary>
    public static DemandStream Of(MarketErrors errors, double[] forecast, double[] notOrdered) =>
        new(
            notOrdered,
            Grid.Row(notOrdered.Length, period =>
                forecast[period] > 0
                    ? errors.StdDev[period] * Math.Sqrt(Math.Min(1, notOrdered[period] / forecast[period]))
                    : 0
            ),
            errors.Distribution
        );

    /// <param name="correlation">Between the errors of any two of them.</param>
    public static DemandStream Sum(IReadOnlyList<(DemandStream Stream, double Units)> parts, double correlation)
    {
        var periods = parts[0].Stream.Mean.Length;
        var kinds = parts.Select(part => part.Stream.Distribution).Distinct().ToList();
        return new(
            Grid.Row(periods, period => parts.Sum(part => part.Units * part.Stream.Mean[period])),
            Grid.Row(periods, period =>
                StdDevOfSum([.. parts.Select(part => part.Units * part.Stream.StdDev[period])], correlation)
            ),
            kinds is [ErrorDistribution.Stated or ErrorDistribution.Pooled] ? kinds[0] : ErrorDistribution.Gamma
        );
    }

    public static double StdDevOfSum(IReadOnlyList<double> stdDevs, double correlation) =>
        Math.Sqrt(double.Lerp(stdDevs.Sum(each => each * each), Math.Pow(stdDevs.Sum(), 2), correlation));
}
