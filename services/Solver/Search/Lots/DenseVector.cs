using System.Numerics;

namespace Planwright.Solver.Search.Lots;

/// <summary>
/// Arithmetic on short vectors of equal length. Sums run in a fixed order, so that every processor finds the same plan.
/// </summary>
internal static class DenseVector
{
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var total = 0.0;
        for (var index = 0; index < left.Length; index++)
        {
            total += left[index] * right[index];
        }

        return total;
    }

    public static void Add(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var index = 0;
        for (; index <= target.Length - Vector<double>.Count; index += Vector<double>.Count)
        {
            (new Vector<double>(target[index..]) + factor * new Vector<double>(source[index..])).CopyTo(
                target[index..]
            );
        }

        for (; index < target.Length; index++)
        {
            target[index] += factor * source[index];
        }
    }
}
