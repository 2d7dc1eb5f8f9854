using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Planwright.Contracts;

namespace Planwright.Uncertainty.Errors;

/// <summary>
/// Foretells the relative error of the forecasts that are made a given number of periods ahead. It uses the errors that
/// were known then (at the same place in earlier seasons, lately, and in the long run) and the forecast's own shape.
/// </summary>
internal sealed class BiasRegression
{
    private const int Terms = 7;

    /// <summary>No bias at all counts as this many errors.</summary>
    private const double Ridge = 10;

    /// <summary>The gain over the periods must be this many times its standard error.</summary>
    private const double LeastEvidence = 2.5;

    private const int FewestPeriods = 6;

    /// <summary>The share of its weight that a recent error keeps from one period to the next.</summary>
    private const double Memory = 0.5;

    private readonly Func<int, int, int, ForecastShape> shapeOf;
    private readonly int lag;
    private readonly int? season;

    /// <summary>By market and position in the history; NaN where there is none.</summary>
    private readonly double[][] errors;

    /// <summary>By position: the mean error of all markets.</summary>
    private readonly double[] pooled;

    /// <summary>By market and position: the error beyond the pooled one.</summary>
    private readonly double[][] departures;

    private readonly Vector<double> weights = Vector<double>.Build.Dense(Terms);

    /// <param name="errors">By market and position in the history; NaN where there is none.</param>
    /// <param name="shapeOf">By market, position and review.</param>
    public BiasRegression(double[][] errors, Func<int, int, int, ForecastShape> shapeOf, int lag, int? season)
    {
        this.shapeOf = shapeOf;
        this.errors = errors;
        this.lag = lag;
        this.season = season;
        pooled = Grid.Row(errors[0].Length, position =>
            MeanOf(Array.ConvertAll(errors, market => market[position]), prior: 0)
        );
        departures = Grid.Of(errors.Length, pooled.Length, (market, position) =>
            errors[market][position] - pooled[position]
        );
        var sizes = Array.ConvertAll(errors, market => MeanOf(Array.ConvertAll(market, Math.Abs), prior: 0));
        var products = Matrix<double>.Build.DenseIdentity(Terms) * Ridge;
        var moments = Vector<double>.Build.Dense(Terms);
        var fitted = new Dictionary<int, Vector<double>>();
        var gains = new List<double>();
        for (var position = 0; position < pooled.Length; position++)
        {
            // Each period is foretold with the weights that its own review would have had.
            var known = fitted.GetValueOrDefault(position - lag - 1);
            var gain = 0.0;
            for (var market = 0; market < errors.Length; market++)
            {
                if (sizes[market] > 0 && !double.IsNaN(errors[market][position]))
                {
                    var terms = TermsOf(market, position, position - lag) / sizes[market];
                    var error = errors[market][position] / sizes[market];
                    gain += Math.Abs(error) - Math.Abs(error - (known?.DotProduct(terms) ?? 0));
                    products.Add(terms.OuterProduct(terms), products);
                    moments.Add(error * terms, moments);
                }
            }

            gains.AddRange(gain != 0 ? [gain] : []);
            fitted[position] = weights = products.Cholesky().Solve(moments);
        }

        Pays =
            gains.Count >= FewestPeriods
            && gains.Mean() > LeastEvidence * gains.StandardDeviation() / Math.Sqrt(gains.Count);
    }

    /// <summary>
    /// Whether it would have made the forecasts better, period after period, by more than chance explains.
    /// </summary>
    public bool Pays { get; }

    /// <param name="review">The first position whose error is not yet known.</param>
    public double Foretell(int market, int position, int review) =>
        weights.DotProduct(TermsOf(market, position, review));

    /// <summary>Of every so many values, going back from the last. It skips NaN.</summary>
    /// <param name="prior">How many errors of 0 are added, which shrinks the mean of a few.</param>
    private static double MeanOf(ReadOnlySpan<double> values, double prior, int stride = 1)
    {
        var total = 0.0;
        var count = prior;
        for (var at = values.Length - 1; at >= 0; at -= stride)
        {
            if (!double.IsNaN(values[at]))
            {
                total += values[at];
                count++;
            }
        }

        return count > 0 ? total / count : 0;
    }

    /// <summary>The mean at the same place in the earlier seasons that a review has seen.</summary>
    private double InEarlierSeasons(double[] values, int position, int review, double prior)
    {
        if (season is not { } length)
        {
            return 0;
        }

        var latest = position - length * (1 + (position - review) / length);
        return latest < 0 ? 0 : MeanOf(values.AsSpan(0, latest + 1), prior, length);
    }

    private static double Lately(double[] own, int review)
    {
        const int Periods = 6;
        var total = 0.0;
        for (var position = Math.Max(0, review - Periods); position < review; position++)
        {
            total = Memory * total + (double.IsNaN(own[position]) ? 0 : (1 - Memory) * own[position]);
        }

        return total;
    }

    private Vector<double> TermsOf(int market, int position, int review)
    {
        var shape = shapeOf(market, position, review);
        review = Math.Clamp(review, 0, pooled.Length);
        var own = errors[market];

        // Beyond the lag that was fitted, what happened lately fades.
        var fading = Math.Pow(Memory, Math.Max(0, position - review - lag));
        return Vector<double>.Build.Dense([
            InEarlierSeasons(pooled, position, review, prior: 0),
            InEarlierSeasons(departures[market], position, review, prior: 1),
            MeanOf(own.AsSpan(0, review), prior: 3),
            fading * Lately(own, review),
            fading * Lately(pooled, review),
            shape.Before,
            shape.Usual,
        ]);
    }
}

/// <summary>How far other figures lie from a forecast, relative to it.</summary>
/// <param name="Before">The forecast of the period before, which tells a season that comes too early.</param>
/// <param name="Usual">The usual forecast, which tells a forecast that swings too far.</param>
internal readonly record struct ForecastShape(double Before, double Usual);
