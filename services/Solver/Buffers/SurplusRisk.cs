using Planwright.Contracts;
using Planwright.Contracts.Documents;

namespace Planwright.Solver.Buffers;

/// <summary>
/// Stock that is ordered now cannot be sent back. Where demand then falls short, it lies beyond the buffers of later
/// periods. This matters for slow movers, at the end of a season, and for what is built ahead.
/// </summary>
/// <param name="Period">The first that this review's order reaches.</param>
/// <param name="Steps">
/// The widths of the steps in which that period's closing stock is counted. The last has no end.
/// </param>
/// <param name="Chances">By later period and step: the share of the step that is then expected to be surplus.</param>
internal sealed record SurplusRisk(int Period, double[] Steps, IReadOnlyDictionary<int, double[]> Chances)
{
    private const int StepCount = 8;

    /// <summary>
    /// A unit just beyond the buffer nearly pays for its holding. So surplus begins where a unit is only this share as
    /// likely to be needed.
    /// </summary>
    private const double ShareOfChance = 0.4;

    /// <summary>Smaller chances are left out, which keeps the model sparse.</summary>
    private const double LeastChance = 0.01;

    public static SurplusRisk? Of(ShelfRisk risk, ShelfSimulator simulator, double persistence)
    {
        var shelf = risk.Shelf;
        var first = shelf.Delay;
        if (first >= risk.Periods.Length - 1 || risk.Periods[first] is not { } reached)
        {
            return null;
        }

        var levels = Levels(reached, shelf.Demand.Mean[(first + 1)..].Sum() + shelf.Ordered[(first + 1)..].Sum());
        var cushions = Array.ConvertAll(levels, stock => reached.Curve.AtStock(stock).Cushion);
        var chances = new Dictionary<int, double[]>();
        var seen = new double[DemandErrors.Outcomes];
        for (var period = first + 1; period < risk.Periods.Length; period++)
        {
            Samples.Add(seen, simulator.DemandFromNow(period - first - 1));
            if (risk.Periods[period] is not null)
            {
                var needs = Needs(risk, period, seen, persistence);
                chances[period] = Slopes(
                    levels,
                    Array.ConvertAll(cushions, cushion => Samples.MeanShortfall(needs, cushion))
                );
            }
        }

        double[] steps = [.. levels.Zip(levels.Skip(1), (from, to) => to - from), double.PositiveInfinity];
        return new(first, steps, chances);
    }

    /// <summary>
    /// From no stock, closely around the buffer, and then ever wider up to all demand that is to come.
    /// </summary>
    private static double[] Levels(PeriodRisk reached, double coming)
    {
        var least = Math.Max(reached.Wanted.Stock / 2, reached.StdDev / 4);
        var most = Math.Max(coming, 4 * least) + least;
        return [0, .. Grid.Row(StepCount, step => least * Math.Pow(most / least, step / (StepCount - 1.0)))];
    }

    /// <summary>
    /// By path: the cushion in the first period that the review of a later one would still find of use. That review has
    /// seen the demand before it, and has revised its forecast as far as errors persist.
    /// </summary>
    private static double[] Needs(ShelfRisk risk, int period, double[] seen, double persistence)
    {
        var shelf = risk.Shelf;
        var mean = shelf.Demand.Mean;
        var review = period - shelf.Delay;
        var later = risk.Periods[period] ?? throw new ArgumentOutOfRangeException(nameof(period));
        var useful = later.Curve.AtChance(ShareOfChance * later.Curve.ChanceAt(later.Wanted.Stock));
        var coming = mean[review..(period + 1)].Sum() + useful.Cushion;
        var certain = shelf.Ordered[(shelf.Delay + 1)..(period + 1)].Sum() - mean[..(shelf.Delay + 1)].Sum();

        // The best linear forecast of errors that are all correlated alike.
        var weight = review * persistence / (1 + (review - 1) * persistence);
        var expected = mean[..review].Sum();
        var revision = weight * Math.Min(1, expected / Math.Max(1e-9, review * mean[period] / 2));
        return Array.ConvertAll(seen, total =>
            certain + total + coming * (expected > 0 ? double.Lerp(1, total / expected, revision) : 1)
        );
    }

    /// <summary>They must not fall, or a plan could count its stock in the wrong steps.</summary>
    private static double[] Slopes(double[] levels, double[] surplus)
    {
        var slopes = new double[levels.Length];
        for (var step = 0; step < levels.Length - 1; step++)
        {
            var slope = (surplus[step + 1] - surplus[step]) / (levels[step + 1] - levels[step]);
            var rising = Math.Clamp(slope, step > 0 ? slopes[step - 1] : 0, 1);
            slopes[step] = rising < LeastChance ? 0 : rising;
        }

        slopes[^1] = slopes[^2];
        return slopes;
    }
}
