namespace Planwright.Optimisation.Highs;

/// <summary>
/// A variable from 0 to <paramref name="Upper"/>, with its coefficients in rows that a loaded program already has.
/// </summary>
internal sealed record Column(double Gain, double Upper, int[] Rows, double[] Coefficients);
