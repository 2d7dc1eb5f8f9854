using Planwright.Contracts;

namespace Planwright.Uncertainty.Errors;

/// <summary>
/// The part of the errors of the user's forecast that repeats, as when it always has the season too early. It is taken
/// into account only if that would have paid on the dataset's own history.
/// </summary>
internal sealed class ForecastBias
{
    /// <summary>Further periods take the regression of this lag.</summary>
    private const int LongestLag = 3;

    /// <summary>
    /// An error is relative to its forecast and this share of the usual demand, since a forecast may be 0.
    /// </summary>
    private const double Floor = 0.1;

    /// <summary>A relative error counts as at most this, so that a spike is no bias.</summary>
    private const double LargestError = 2;

    /// <summary>No forecast is corrected by more than this factor, up or down.</summary>
    private const double LargestFactor = 2;

    private readonly Dictionary<int, (int Row, double Level)> markets;
    private readonly List<BiasRegression> byLag;
    private readonly int first;

    private ForecastBias(IReadOnlyList<ErrorHistory> histories, int periods, int? season)
    {
        markets = histories.Index().ToDictionary(each => each.Item.Market, each => (each.Index, each.Item.Level));
        first = histories.Min(history => history.Trials[0].Position);
        byLag = [Regression(0)];
        byLag.AddRange(Enumerable.Range(1, byLag[0].Pays ? LongestLag : 0).Select(Regression));

        BiasRegression Regression(int lag) =>
            new(
                [.. histories.Select(history => RelativeErrors(history, lag, periods))],
                (row, position, review) => ShapeOf(histories[row], first + position, position - review),
                lag,
                season > 1 ? season : null
            );
    }

    /// <param name="histories">Of the user's own forecasts.</param>
    /// <param name="periods">The length of the whole history.</param>
    /// <returns>Null if a correction would not have paid.</returns>
    public static ForecastBias? Of(IReadOnlyList<ErrorHistory> histories, int periods, int? season) =>
        histories.Count > 0 && new ForecastBias(histories, periods, season) is var bias && bias.byLag[0].Pays
            ? bias
            : null;

    /// <param name="position">Of the period, counted from the start of the history.</param>
    /// <param name="lag">How many periods before it the forecast was made.</param>
    public double Corrected(int market, double forecast, int position, int lag)
    {
        var regression = byLag[Math.Min(lag, byLag.Count - 1)];
        if (!regression.Pays || !markets.TryGetValue(market, out var own))
        {
            return forecast;
        }

        var error = regression.Foretell(own.Row, position - first, position - lag - first);
        return Math.Clamp(
            forecast + error * (forecast + Floor * own.Level),
            forecast / LargestFactor,
            forecast * LargestFactor
        );
    }

    private static ForecastShape ShapeOf(ErrorHistory history, int position, int lag)
    {
        if (history.ForecastAt(position, lag) is not { } own)
        {
            return default;
        }

        return new(
            Relative(history.ForecastAt(position - 1, Math.Max(0, lag - 1)) ?? own),
            Relative(history.MeanForecast)
        );

        double Relative(double other) => Math.Min(LargestError, (other - own) / (own + Floor * history.Level));
    }

    private double[] RelativeErrors(ErrorHistory history, int lag, int periods)
    {
        var errors = Grid.Row(periods - first, _ => double.NaN);
        foreach (var trial in history.Trials)
        {
            if (history.ErrorAt(trial, lag) is { } error)
            {
                errors[trial.Position - first] = Math.Min(
                    LargestError,
                    error / (trial.Demand - error + Floor * history.Level)
                );
            }
        }

        return errors;
    }
}
