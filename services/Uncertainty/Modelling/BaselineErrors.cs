using Planwright.Contracts;
using Planwright.Contracts.Supply;

namespace Planwright.Uncertainty.Modelling;

/// <summary>
/// The spread of a forecast that has no past editions: the errors that the baseline made on the same history, scaled to
/// the size of the forecast. The baseline's bias is not the forecast's, so it is taken out.
/// </summary>
internal sealed class BaselineErrors(KnownDemand known, MarketBaselines baselines, CurrentForecast forecast)
{
    public const string Origin = "the baseline's errors on the same history (scaled to the forecast)";

    private const int FewestErrors = 2;
    private const int EnoughErrors = 6;

    /// <summary>
    /// Errors grow more slowly than demand: between the square root, for independent customers, and proportion.
    /// </summary>
    private const double GrowthOfErrors = 0.7;

    /// <summary>
    /// A past forecast counts as at least this share of mean demand, or an error beside a tiny one would be blown up.
    /// </summary>
    private const double LeastSize = 0.5;

    private readonly int horizon = known.Settings.Horizon;

    /// <param name="preferred">Reviews to learn from where they suffice, so that paths match other markets'.</param>
    /// <returns>By period and observation; null if the market has sold for fewer than two periods.</returns>
    public double[][]? Of(int market, IReadOnlyList<Period>? preferred = null)
    {
        var history = baselines.History(market);
        var life = history.SkipWhile(demand => demand <= 0).ToArray();
        if (life.Length < FewestErrors)
        {
            return null;
        }

        var mean = life.Average();
        var editions = baselines.Of(market);
        var reviews = Reviews(editions.FirstReview, preferred);
        if (reviews.Count < FewestErrors)
        {
            return Grid.Row(horizon, lag => Scaled(life.Select(demand => Standardised(demand, mean)), market, lag));
        }

        var furthest = history.Length - 1 - reviews[FewestErrors - 1];
        return Grid.Row(horizon, lag => Scaled(Errors(Math.Min(lag, furthest)), market, lag));

        IEnumerable<double> Errors(int lag) =>
            reviews
                .Where(review => review + lag < history.Length)
                .Select(review => Standardised(history[review + lag], editions.At(review)[lag]));

        double Standardised(double demand, double expected) =>
            (demand - expected) / Math.Pow(Math.Max(expected, LeastSize * mean), GrowthOfErrors);
    }

    /// <summary>Positions in the history. Editions that knew a season and met a whole horizon come first.</summary>
    private List<int> Reviews(int first, IReadOnlyList<Period>? preferred)
    {
        var periods = known.History.Count;
        var all = Enumerable.Range(first, periods - first).ToList();
        var mature = all.FindAll(review => review >= first - 1 + (known.Settings.SeasonLength ?? 1));
        var chosen = AtLeast(FewestErrors, all.FindAll(review => preferred?.Contains(known.History[review]) == true))
            ?? AtLeast(EnoughErrors, mature.FindAll(review => review + horizon <= periods))
            ?? AtLeast(EnoughErrors, mature)
            ?? all;
        return [.. chosen.TakeLast(preferred?.Count ?? SeasonalUncertainty.MostObservations)];

        static List<int>? AtLeast(int count, List<int> reviews) => reviews.Count >= count ? reviews : null;
    }

    private double[] Scaled(IEnumerable<double> standardised, int market, int lag)
    {
        double[] errors = [.. standardised];
        var bias = errors.Average();
        var size = Math.Pow(forecast.Quantity[market][lag], GrowthOfErrors);
        return Array.ConvertAll(errors, error => size * (error - bias));
    }
}
