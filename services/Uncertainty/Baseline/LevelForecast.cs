using Planwright.Contracts;

namespace Planwright.Uncertainty.Baseline;

/// <summary>
/// Forecasts demand with its season taken out. It combines smoothing at many weights, each by how well it has fitted,
/// and combines a level that drifts with the trend (the Theta method) with one that returns to its long-run mean.
/// </summary>
/// <param name="Path">By period of the horizon.</param>
/// <param name="Spread">The standard deviation of each figure's error, as far as the fit can tell.</param>
internal sealed record LevelForecast(double[] Path, double[] Spread)
{
    /// <summary>The weight of the level that returns to its mean.</summary>
    private const double ReturningShare = 1.0 / 6;

    /// <summary>The share of the way back that it goes in a period.</summary>
    private const double Return = 0.1;

    /// <summary>The share of an unclear trend that is taken to go on.</summary>
    private const double TrendShare = 0.65;

    /// <summary>With this many periods, an unclear trend counts for half as much again.</summary>
    private const double TrendPeriods = 24;

    /// <summary>The error that is assumed of a first forecast, as a share of it.</summary>
    public const double FirstError = 0.3;

    /// <param name="factors">The seasonal factor of each period of the history.</param>
    public static LevelForecast Of(CleanHistory history, double[] factors, int horizon)
    {
        var points = AdjustedDemand.Of(history.Demand, factors);
        if (points.Length == 0)
        {
            return new LevelForecast(new double[horizon], new double[horizon]);
        }

        if (history.IsSlow)
        {
            return Of(Smoothing.Fit(points, SmoothingPrior.Slow, drift: 0, pull: 0), points.Length, horizon);
        }

        var trend = LinearTrend.Of(points);
        var support = 1 / (1 + Math.Pow(TrendPeriods / points.Length, 2));
        var drift = trend.Slope * double.Lerp(TrendShare * support, 1, trend.Clarity);
        var drifting = Of(Smoothing.Fit(points, SmoothingPrior.Regular, drift, pull: 0), points.Length, horizon);
        var returning = Of(Smoothing.Fit(points, SmoothingPrior.Regular, drift: 0, Return), points.Length, horizon);
        var share = ReturningShare * (1 - trend.Clarity);
        return new LevelForecast(
            Grid.Row(horizon, lead => double.Lerp(drifting.Path[lead], returning.Path[lead], share)),
            Grid.Row(horizon, lead => double.Lerp(drifting.Spread[lead], returning.Spread[lead], share))
        );
    }

    private static LevelForecast Of(Smoothing fit, int periods, int horizon)
    {
        var assumed = FirstError * fit.Level / periods;
        var error = Math.Sqrt(fit.Error * fit.Error + assumed * assumed);
        return new LevelForecast(
            fit.Path(horizon),
            Grid.Row(horizon, lead => error * Math.Sqrt(1 + lead * fit.Weight * fit.Weight))
        );
    }
}
