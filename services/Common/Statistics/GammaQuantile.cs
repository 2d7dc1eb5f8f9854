namespace Planwright.Common.Statistics;

internal static class GammaQuantile
{
    /// <summary>Beyond this spread, as a multiple of the mean, the approximation loses its tail.</summary>
    private const double WidestSpread = 2.5;

    /// <summary>By the cube of a normal variable (Wilson and Hilferty 1931).</summary>
    /// <param name="z">The standard normal quantile at the same level.</param>
    public static double At(double z, double mean, double stdDev)
    {
        var spread = Math.Min(stdDev / mean, WidestSpread) / 3;
        var root = Math.Max(0, 1 - spread * spread + z * spread);
        return mean * root * root * root;
    }
}
