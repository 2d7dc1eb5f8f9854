using MathNet.Numerics.Distributions;

namespace Planwright.Common.Statistics;

internal static class NormalLoss
{
    /// <summary>No buffer against normal demand is worth more standard deviations than this.</summary>
    public const double FarTail = 6;

    /// <summary>
    /// The standard normal loss function: the expected excess of a standard normal variable over <paramref name="z"/>.
    /// </summary>
    public static double At(double z) => Density(z) - z * Tail(z);

    public static double Density(double z) => Normal.PDF(0, 1, z);

    public static double Tail(double z) => Normal.CDF(0, 1, -z);

    /// <summary>
    /// The sales that normal demand is expected to lose with this much stock. They are never more than its mean.
    /// </summary>
    public static double Lost(double available, double mean, double spread) =>
        Math.Min(mean, spread > 0 ? spread * At((available - mean) / spread) : Math.Max(0, mean - available));
}
