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
    /// <param name="centred">The markets whose scenarios must have the forecast as their mean.</param>
    public static List<DemandPath> Around(double[][] forecast, IEnumerable<double[][]> errors, IEnumerable<int> centred)
    {
        var drawn = errors.Select(error => forecast.Zip(error, Plus).ToArray()).ToList();
        foreach (var market in drawn.Count > 0 ? centred : [])
        {
            for (var period = 0; period < forecast[market].Length; period++)
            {
                Centre(drawn.ConvertAll(demand => demand[market]), period, forecast[market][period]);
            }
        }

        return EquallyLikely([forecast, .. drawn]);
    }

    /// <summary>A range fitted to skewed errors is off centre, and the cut at 0 then raises its mean again.</summary>
    private static void Centre(List<double[]> paths, int period, double mean)
    {
        var shift = mean - paths.Average(path => path[period]);
        paths.ForEach(path => path[period] = Math.Max(0, path[period] + shift));
        if (paths.Average(path => path[period]) is > 0 and var raised)
        {
            paths.ForEach(path => path[period] *= mean / raised);
        }
    }

    private static double[] CutOff(double[] demand) => Array.ConvertAll(demand, quantity => Math.Max(0, quantity));

    private static double[] Plus(double[] forecast, double[] errors) =>
        [.. forecast.Zip(errors, (expected, error) => expected + error)];
}
