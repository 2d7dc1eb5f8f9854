using Planwright.Contracts.Documents;

namespace Planwright.Uncertainty.Modelling;

/// <summary>Makes numbered scenarios of draws, each by market and period. Demand is cut off at 0.</summary>
internal static class Paths
{
    public static List<DemandPath> EquallyLikely(IReadOnlyList<double[][]> demands) =>
    [
        .. demands.Select((demand, index) => new DemandPath(
            $"{index + 1}", 1.0 / demands.Count, Array.ConvertAll(demand, market => Array.ConvertAll(market, quantity => Math.Max(0, quantity))))),
    ];

    /// <summary>Scenario 1 is the forecast itself; each other adds one path of errors to it.</summary>
    public static List<DemandPath> Around(double[][] forecast, IEnumerable<double[][]> errors) => EquallyLikely(
        [forecast, .. errors.Select(error => forecast.Zip(error, (expected, off) => expected.Zip(off, (a, b) => a + b).ToArray()).ToArray())]);
}
