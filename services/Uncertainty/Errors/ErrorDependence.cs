using Planwright.Contracts;

namespace Planwright.Uncertainty.Errors;

/// <summary>
/// How errors grow with the distance ahead, and go together over periods and markets. All markets are pooled.
/// </summary>
internal sealed class ErrorDependence(IReadOnlyList<(ErrorHistory History, double[] Scales)> markets)
{
    /// <summary>Further periods take the growth of this one.</summary>
    private const int LongestLag = 8;

    /// <summary>Persistence is measured between an edition's first period and this many after it.</summary>
    private const int PersistenceLags = 3;

    /// <summary>No dependence at all counts as this many errors.</summary>
    private const double IndependentErrors = 20;

    private const double LargestCorrelation = 0.9;

    /// <summary>In scales. One spike must not decide a correlation.</summary>
    private const double Farthest = 5;

    /// <summary>By lag. It never falls.</summary>
    public double[] Growth(int horizon)
    {
        var growth = Grid.Row(Math.Min(horizon, LongestLag + 1), _ => 1.0);
        for (var lag = 1; lag < growth.Length; lag++)
        {
            var near = IndependentErrors;
            var far = IndependentErrors * growth[lag - 1];
            foreach (var (history, trial, scale) in Trials())
            {
                if (history.ErrorAt(trial, lag) is { } error)
                {
                    near += Math.Abs(trial.Error) / scale;
                    far += Math.Min(Math.Abs(error), Math.Abs(trial.Error) + Farthest * scale) / scale;
                }
            }

            growth[lag] = Math.Max(growth[lag - 1], far / near);
        }

        return growth;
    }

    public double Persistence(int horizon)
    {
        var product = 0.0;
        var firstSquares = IndependentErrors;
        var laterSquares = IndependentErrors;
        foreach (var (history, scales) in markets)
        {
            var trials = history.Trials;
            for (var at = 0; at < trials.Length; at++)
            {
                for (var later = at + 1; later < Math.Min(trials.Length, at + 1 + PersistenceLags); later++)
                {
                    var lag = trials[later].Position - trials[at].Position;
                    if (scales[at] > 0 && lag < horizon && history.ErrorAt(trials[later], lag) is { } error)
                    {
                        var first = Standardised(trials[at].Error, scales[at]);
                        var second = Standardised(error, scales[later]);
                        product += first * second;
                        firstSquares += first * first;
                        laterSquares += second * second;
                    }
                }
            }
        }

        return Math.Clamp(product / Math.Sqrt(firstSquares * laterSquares), 0, LargestCorrelation);
    }

    /// <summary>Large markets weigh more, as they do in the use of a material that they share.</summary>
    public double MarketCorrelation()
    {
        var crossed = 0.0;
        var atMost = 0.0;
        foreach (var period in Trials().GroupBy(each => each.Trial.Position))
        {
            var weights = period.Select(each => Math.Sqrt(each.Scale)).ToList();
            var errors = period
                .Select(each => Math.Sqrt(each.Scale) * Standardised(each.Trial.Error, each.Scale))
                .ToList();
            crossed += SumOfCrossProducts(errors);
            atMost +=
                SumOfCrossProducts(weights) * errors.Sum(error => error * error) / weights.Sum(each => each * each);
        }

        return atMost > 0 ? Math.Clamp(crossed / atMost, 0, LargestCorrelation) : 0;
    }

    private static double SumOfCrossProducts(List<double> values) =>
        Math.Pow(values.Sum(), 2) - values.Sum(value => value * value);

    private static double Standardised(double error, double scale) =>
        scale > 0 ? Math.Clamp(error / scale, -Farthest, Farthest) : 0;

    private IEnumerable<(ErrorHistory History, Trial Trial, double Scale)> Trials() =>
        markets
            .SelectMany(market =>
                market.History.Trials.Zip(market.Scales, (trial, scale) => (market.History, Trial: trial, Scale: scale))
            )
            .Where(each => each.Scale > 0);
}
