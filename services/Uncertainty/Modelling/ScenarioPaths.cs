using Planwright.Contracts.Documents;

namespace Planwright.Uncertainty.Modelling;

/// <summary>Makes numbered scenarios of draws, each by market and period. Demand is cut off at 0.</summary>
internal static class ScenarioPaths
{
    public static List<DemandPath> EquallyLikely(IReadOnlyList<double[][]> demands) =>
        [
            .. demands.Select(
                (demand, index) => new DemandPath($"{index + 1}", 1.0 / demands.Count, Array.ConvertAll(demand, CutOff))
            ),
        ];

    /// <summary>Scenario 1 is the forecast itself; each other adds one path of errors to it.</summary>
    public static List<DemandPath> Around(double[][] forecast, IEnumerable<double[][]> errors) =>
        EquallyLikely([forecast, .. errors.Select(error => forecast.Zip(error, Plus).ToArray())]);

    private static double[] CutOff(double[] demand) => Array.ConvertAll(demand, quantity => Math.Max(0, quantity));

    private static double[] Plus(double[] forecast, double[] errors) =>
        [.. forecast.Zip(errors, (expected, error) => expected + error)];
}
