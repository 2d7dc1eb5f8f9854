using Planwright.Contracts.Documents;

namespace Planwright.Solver.Studies;

/// <summary>
/// A piecewise-linear value that is nudged toward sampled slopes and kept concave, as in CAVE (Godfrey and Powell
/// 2001).
/// </summary>
internal sealed class ConcaveValue
{
    private readonly List<double> breaks = [0];
    private readonly List<double> slopes = [0];

    /// <summary>
    /// Moves the slope at a stock by <paramref name="step"/> of the way to the sampled one. No slope left
    /// of it stays lower, and none right of it higher.
    /// </summary>
    public void Update(double stock, double sampled, double step)
    {
        var position = breaks.FindLastIndex(start => start <= stock);
        var slope = double.Lerp(slopes[position], sampled, step);
        if (stock > breaks[position])
        {
            breaks.Insert(++position, stock);
            slopes.Insert(position, slopes[position - 1]);
        }

        for (var piece = 0; piece < slopes.Count; piece++)
        {
            slopes[piece] = piece < position ? Math.Max(slopes[piece], slope) : Math.Min(slopes[piece], slope);
        }
    }

    /// <summary>
    /// Past the range that was sampled, more stock adds nothing, so that no plan can profit without end.
    /// </summary>
    public StockValue Of(int point, double sampledUpTo)
    {
        var pieces = breaks
            .Zip(slopes, (start, slope) => (Start: start, Slope: slope))
            .Append((Start: Math.Max(sampledUpTo, breaks[^1]), Slope: Math.Min(0, slopes[^1])))
            .DistinctBy(piece => piece.Slope)
            .ToList();
        return new StockValue(
            point,
            [.. pieces.Select(piece => piece.Start)],
            [.. pieces.Select(piece => piece.Slope)]
        );
    }
}
