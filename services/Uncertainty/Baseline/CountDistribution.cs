namespace Planwright.Uncertainty.Baseline;

/// <summary>The negative binomial distribution, or Poisson's where the variance is no more than the mean.</summary>
internal static class CountDistribution
{
    /// <param name="levels">Rising, and below 1.</param>
    public static double[] Quantiles(double mean, double stdDev, IReadOnlyList<double> levels)
    {
        // One recursion serves both (Panjer 1981): each chance is a + b / count times the one before.
        var a = Math.Max(0, 1 - mean / (stdDev * stdDev));
        var b = mean * (1 - a) - a;
        var chance = a > 1e-9 ? Math.Pow(1 - a, mean * (1 - a) / a) : Math.Exp(-mean);
        var total = chance;
        var count = 0;
        var quantiles = new double[levels.Count];
        foreach (var (index, level) in levels.Index())
        {
            while (total < level)
            {
                count++;
                chance *= a + b / count;
                total += chance;
            }

            quantiles[index] = count;
        }

        return quantiles;
    }
}
