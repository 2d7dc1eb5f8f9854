using MathNet.Numerics.Distributions;
using Planwright.Contracts;
using Planwright.Contracts.Documents;

namespace Planwright.Uncertainty.Errors;

/// <summary>
/// The distribution of all markets' errors together, each divided by the scale that was foretold for it.
/// </summary>
/// <param name="Outcomes">Equally likely and rising, with a mean of 0 and a standard deviation of 1.</param>
/// <param name="StdDev">Of the errors as they were, in scales.</param>
internal sealed record ErrorShape(double[] Outcomes, double StdDev)
{
    /// <summary>The normal distribution counts as this many errors.</summary>
    private const double NormalErrors = 40;

    /// <summary>A normal distribution's standard deviation over its mean absolute deviation.</summary>
    private const double StdDevPerDeviation = 1.25;

    /// <summary>An error that is further out is an event of its own, which no buffer is held for.</summary>
    private const double Farthest = 7;

    public static ErrorShape Of(IEnumerable<(double Error, double Weight)> errors)
    {
        var sorted = errors
            .Select(each => each with { Error = Math.Clamp(each.Error, -Farthest, Farthest) })
            .OrderBy(each => each.Error)
            .ToList();
        var seen = sorted.Count > 0 ? MeansOfStrata(sorted) : new double[DemandErrors.Outcomes];
        var trust = sorted.Count / (sorted.Count + NormalErrors);
        var blended = Grid.Row(seen.Length, at =>
            double.Lerp(StdDevPerDeviation * Normal.InvCDF(0, 1, (at + 0.5) / seen.Length), seen[at], trust)
        );

        // A past bias seldom lasts, so it widens the distribution and does not move it off the forecast.
        var bias = blended.Average();
        var scatter = Math.Sqrt(blended.Average(error => Math.Pow(error - bias, 2)));
        return new(Array.ConvertAll(blended, error => (error - bias) / scatter), double.Hypot(scatter, bias));
    }

    /// <summary>The mean error in each of equally heavy slices, which keeps the weight of the tails.</summary>
    private static double[] MeansOfStrata(List<(double Error, double Weight)> sorted)
    {
        var means = new double[DemandErrors.Outcomes];
        var slicesPerWeight = means.Length / sorted.Sum(each => each.Weight);
        var from = 0.0;
        foreach (var (error, weight) in sorted)
        {
            var to = from + weight * slicesPerWeight;
            for (var slice = (int)from; slice < Math.Min(to, means.Length); slice++)
            {
                means[slice] += error * (Math.Min(to, slice + 1) - Math.Max(from, slice));
            }

            from = to;
        }

        return means;
    }
}
