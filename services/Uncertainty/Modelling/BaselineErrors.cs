using Planwright.Contracts.Supply;
using Planwright.Uncertainty.Baseline;

namespace Planwright.Uncertainty.Modelling;

/// <summary>
/// The spread of a forecast that has no past editions: the errors that the baseline made on the same history, scaled to
/// the size of the forecast. The baseline's bias is not the forecast's, so it is taken out.
/// </summary>
internal sealed class BaselineErrors(MarketBaselines baselines, CurrentForecast forecast)
{
    public const string Origin = "the baseline's errors on the same history (scaled to the forecast)";

    private const int FewestErrors = 2;
    private const int EnoughErrors = 6;

    /// <summary>Older editions add time, and little else.</summary>
    private const int MostReviews = 36;

    /// <summary>
    /// A past forecast counts as at least this share of mean demand, or an error beside a tiny one would be blown up.
    /// </summary>
    private const double LeastSize = 0.5;

    private readonly KnownDemand known = baselines.Known;
    private readonly int horizon = baselines.Known.Settings.Horizon;

    /// <param name="preferred">Reviews to learn from where they suffice, so that paths match other markets'.</param>
    /// <returns>By period and observation; null if the market has sold for fewer than two periods.</returns>
    public double[][]? Of(int market, IReadOnlyList<Period>? preferred = null)
    {
        var history = baselines.Demand(market);
        var life = history.Where(demand => !double.IsNaN(demand)).SkipWhile(demand => demand <= 0).ToArray();
        if (life.Length < FewestErrors)
        {
            return null;
        }

        var mean = life.Average();
        var reviews = Reviews(baselines.Forecaster.FirstReview(market), preferred);

        // Until the baseline has made errors, the spread about the mean stands in. Distant periods take the furthest.
        var errors = Array.ConvertAll(life, demand => Standardised(demand, mean));
        var byLag = new double[horizon][];
        for (var lag = 0; lag < horizon; lag++)
        {
            errors = Errors(lag) is { Length: >= FewestErrors } made ? made : errors;
            byLag[lag] = Scaled(errors, market, lag);
        }

        return byLag;

        double[] Errors(int lag) =>
            [
                .. from review in reviews
                where review + lag < history.Length && !double.IsNaN(history[review + lag])
                select Standardised(history[review + lag], baselines.Forecaster.At(review)[market].Mean[lag]),
            ];

        double Standardised(double demand, double expected) =>
            (demand - expected) / Math.Pow(Math.Max(expected, LeastSize * mean), ForecastBands.GrowthOfErrors);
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
        return [.. chosen.TakeLast(preferred?.Count ?? MostReviews)];

        static List<int>? AtLeast(int count, List<int> reviews) => reviews.Count >= count ? reviews : null;
    }

    private double[] Scaled(double[] errors, int market, int lag)
    {
        var bias = errors.Average();
        var size = Math.Pow(forecast.Quantity[market][lag], ForecastBands.GrowthOfErrors);
        return Array.ConvertAll(errors, error => size * (error - bias));
    }
}
