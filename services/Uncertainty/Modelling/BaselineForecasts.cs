using Planwright.Contracts;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Uncertainty.Baseline;

namespace Planwright.Uncertainty.Modelling;

/// <summary>
/// Gives a dataset that has no forecast one that is made from its history, with past editions to learn the errors from.
/// </summary>
internal static class BaselineForecasts
{
    private const int FewestReviews = 2;

    /// <returns>Null if the dataset needs none, or if the mean of earlier seasons is to stand in.</returns>
    public static Dataset? AddTo(Dataset dataset, KnownDemand known, RunOptions options, Diagnostics diagnostics)
    {
        if (!IsNeeded(dataset, known) || !IsUsable(known, options))
        {
            return null;
        }

        var now = dataset.Settings.CurrentPeriod;
        var horizon = dataset.Settings.Horizon;
        var history = known.History;
        var season = dataset.Settings.SeasonLength ?? 1;
        var reviews = Reviews(history, now, horizon, season);
        var forecasts = new List<Forecast>();
        var methods = new List<string>();
        for (var market = 0; market < known.MarketCount; market++)
        {
            var editions = BaselineForecaster.Forecast(
                [.. history.Select(period => known.Actual(market, period))],
                dataset.Settings.SeasonLength,
                horizon + (now - history[^1] - 1)
            );
            methods.Add(editions.Method);

            // Before an item's first sale there was nothing to forecast, and so no error to learn.
            foreach (var review in reviews)
            {
                var madeIn = history[0] + review;
                var figures =
                    review >= editions.FirstReview
                        ? editions.At(review)
                        : Grid.Row(horizon, lag => known.Actual(market, madeIn + lag));
                forecasts.AddRange(
                    figures.Select((quantity, lag) => new Forecast(market, madeIn + lag, madeIn, quantity, null))
                );
            }
        }

        var counts = methods
            .CountBy(method => method)
            .OrderByDescending(method => method.Value)
            .Select(method => $"{method.Key} ({method.Value})");
        diagnostics.Notes.Add(
            $"There is no forecast for the horizon, so a baseline is made from history for each item: "
                + $"{string.Join(", ", counts)}."
        );
        return dataset with { Forecasts = forecasts };
    }

    /// <summary>
    /// Whether the options and the history allow a baseline, and not only the mean of earlier seasons.
    /// </summary>
    public static bool IsUsable(KnownDemand known, RunOptions options) =>
        IsWanted(options) && IsPossible(known.Settings, known.History);

    private static bool IsWanted(RunOptions options)
    {
        var kind = options.Baseline
            ?? (options.SafetyStock == SafetyStockRule.Quantile ? BaselineKind.SeasonalMean : BaselineKind.Chosen);

        // Smoothing needs an unbroken history, which only expanding training gives.
        return kind != BaselineKind.SeasonalMean
            && options.Method != Method.Multistage
            && options.Training == TrainingKind.Expanding;
    }

    private static bool IsNeeded(Dataset dataset, KnownDemand known) =>
        !known.HadForecast(dataset.Settings.CurrentPeriod)
        && dataset.Scenarios.All(scenario => scenario.Demand.Count == 0);

    /// <summary>History must run up to about now.</summary>
    private static bool IsPossible(Settings settings, IReadOnlyList<Period> history) =>
        history.Count > 0
        && settings.CurrentPeriod - history[^1] <= Math.Max(settings.SeasonLength ?? 1, settings.Horizon);

    /// <summary>
    /// The reviews whose errors will be learned, and last the present one. The first season's editions know
    /// no season, and are left out if they can be.
    /// </summary>
    private static List<int> Reviews(IReadOnlyList<Period> history, Period now, int horizon, int season)
    {
        var first = history.Count >= season + FewestReviews ? season : 1;
        var all = Enumerable.Range(first, Math.Max(0, history.Count - first)).ToList();
        var seasonal = all.FindAll(review =>
            (now - history[review]) % season == 0 && review + horizon <= history.Count
        );
        return
        [
            .. (seasonal.Count >= FewestReviews ? seasonal : all).TakeLast(
                SeasonalUncertainty.MostObservations + horizon
            ),
            history.Count,
        ];
    }
}
