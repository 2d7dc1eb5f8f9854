using MathNet.Numerics.Distributions;

namespace Planwright.Host.Examples;

internal static class RandomDraws
{
    public static double Between(this Random random, double least, double most) =>
        least + (most - least) * random.NextDouble();

    /// <summary>A factor whose mean is 1 and whose logarithm is normal with the given spread.</summary>
    public static double Factor(this Random random, double spread) =>
        LogNormal.Sample(random, -spread * spread / 2, spread);
}
