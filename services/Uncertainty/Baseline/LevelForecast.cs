using Planwright.Contracts;

namespace Planwright.Uncertainty.Baseline;

/// <summary>
/// Forecasts demand with its season taken out. It combines smoothing at many weights, each by how well it has fitted,
/// and combines a level that drifts with the trend (the Theta method) with one that returns to its long-run mean.
/// </summary>
internal sealed class LevelForecast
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

    private readonly int periods;
    private readonly Smoothing? returning;
    private readonly double returningShare;

    private LevelForecast(AdjustedDemand[] points, bool isSlow)
    {
        periods = points.Length;
        IsSlow = isSlow;
        if (isSlow)
        {
            Drifting = new Smoothing(points, drift: 0, pull: 0);
            return;
        }

        var trend = LinearTrend.Of(points);
        var support = 1 / (1 + Math.Pow(TrendPeriods / points.Length, 2));
        Drifting = new Smoothing(points, trend.Slope * double.Lerp(TrendShare * support, 1, trend.Clarity), pull: 0);
        returning = new Smoothing(points, drift: 0, Return);
        returningShare = ReturningShare * (1 - trend.Clarity);
    }

    public bool IsSlow { get; }

    public Smoothing Drifting { get; }

    /// <param name="factors">The seasonal factor of each period of the history.</param>
    /// <returns>Null if no period tells anything.</returns>
    public static LevelForecast? Of(CleanHistory history, double[] factors) =>
        AdjustedDemand.Of(history.Demand, factors) is [_, ..] points ? new(points, history.IsSlow) : null;

    /// <summary>By period of the horizon.</summary>
    public double[] Path(SmoothingPrior prior, int horizon) => Combined(fit => fit.Path(prior, horizon));

    /// <summary>The standard deviation of each figure's error, as far as the fit can tell.</summary>
    public double[] Spread(SmoothingPrior prior, int horizon) =>
        Combined(fit =>
        {
            var error = double.Hypot(fit.Error(prior), FirstError * fit.Level(prior) / periods);
            var weight = fit.Weight(prior);
            return Grid.Row(horizon, lead => error * Math.Sqrt(1 + lead * weight * weight));
        });

    private double[] Combined(Func<Smoothing, double[]> figures) =>
        returning is null
            ? figures(Drifting)
            : [.. figures(Drifting).Zip(figures(returning), (one, other) => double.Lerp(one, other, returningShare))];
}
