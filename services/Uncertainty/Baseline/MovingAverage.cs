namespace Planwright.Uncertainty.Baseline;

/// <summary>Averages over neighbouring periods. They skip NaN.</summary>
internal static class MovingAverage
{
    /// <summary>
    /// The mean of the whole season around each period. The first and last half seasons continue the nearest slope.
    /// </summary>
    public static double[] OfSeason(double[] values, int cycle)
    {
        var sums = new double[values.Length + 1];
        var counts = new int[values.Length + 1];
        for (var at = 0; at < values.Length; at++)
        {
            var isKnown = !double.IsNaN(values[at]);
            sums[at + 1] = sums[at] + (isKnown ? values[at] : 0);
            counts[at + 1] = counts[at] + (isKnown ? 1 : 0);
        }

        var trend = new double[values.Length];
        var half = cycle / 2;
        var last = values.Length - 1 - half;
        if (last < half)
        {
            Array.Fill(trend, sums[^1] / counts[^1]);
            return trend;
        }

        for (var at = half; at <= last; at++)
        {
            // An even season has no middle period, so the two windows that come nearest are averaged.
            var early = at - half;
            var late = at + half + 1 - cycle;
            var count = counts[early + cycle] - counts[early] + counts[late + cycle] - counts[late];
            var sum = sums[early + cycle] - sums[early] + sums[late + cycle] - sums[late];
            trend[at] = count >= cycle ? sum / count : double.NaN;
        }

        var span = Math.Min(cycle, last - half);
        for (var step = 1; step <= half; step++)
        {
            trend[half - step] = Continued(trend[half], trend[half + span], step);
            trend[last + step] = Continued(trend[last], trend[last - span], step);
        }

        return trend;

        double Continued(double edge, double inner, int step) =>
            double.IsNaN(inner) ? edge : Math.Max(edge / 2, edge + (edge - inner) * step / cycle);
    }

    /// <summary>With weights that fall in a straight line, to nothing just past <paramref name="reach"/>.</summary>
    /// <param name="isCircular">Whether the last value is next to the first.</param>
    public static double[] Triangular(double[] values, int reach, bool isCircular)
    {
        var smooth = new double[values.Length];
        for (var at = 0; at < values.Length; at++)
        {
            var sum = 0.0;
            var weights = 0;
            for (var step = -reach; step <= reach; step++)
            {
                var near = isCircular ? (at + step + values.Length) % values.Length : at + step;
                if (near >= 0 && near < values.Length && !double.IsNaN(values[near]))
                {
                    var weight = reach + 1 - Math.Abs(step);
                    sum += weight * values[near];
                    weights += weight;
                }
            }

            smooth[at] = sum / weights;
        }

        return smooth;
    }
}
