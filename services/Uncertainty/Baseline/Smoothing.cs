namespace Planwright.Uncertainty.Baseline;

/// <summary>What is expected of a smoothing weight before any history is seen: it is log-normal.</summary>
internal sealed record SmoothingPrior(double Median, double LogSpread)
{
    public static SmoothingPrior Regular { get; } = new(0.17, 1);

    /// <summary>A few sales say little about the right weight, so it is held near the usual one.</summary>
    public static SmoothingPrior Slow { get; } = new(0.1, 0.4);
}

/// <summary>Exponential smoothing, averaged over its weights by their likelihood.</summary>
/// <param name="Drift">What is added to the level each period.</param>
/// <param name="Pull">The share of the way to <paramref name="LongRun"/> that the level goes each period.</param>
/// <param name="Weight">The mean weight of the latest period.</param>
/// <param name="Error">The standard deviation of the errors one period ahead.</param>
internal sealed record Smoothing(double Level, double LongRun, double Drift, double Pull, double Weight, double Error)
{
    private const double LongRunWeight = 0.03;

    /// <summary>The share of its weight in the fit that an error keeps from one period to the next.</summary>
    private const double Memory = 0.98;

    /// <summary>The same for the recent size of errors, which follows a change sooner.</summary>
    private const double ShortMemory = 0.9;

    /// <summary>No model is quite true, so the likelihood counts for half.</summary>
    private const double Trust = 0.5;

    /// <summary>A normal distribution's standard deviation over its mean absolute deviation.</summary>
    private const double StdDevPerDeviation = 1.25;

    private static readonly double[] Weights = [0.02, 0.05, 0.1, 0.15, 0.22, 0.32, 0.45, 0.6, 0.8, 1];

    public static Smoothing Fit(AdjustedDemand[] points, SmoothingPrior prior, double drift, double pull)
    {
        Span<double> levels = stackalloc double[Weights.Length];
        Span<double> squared = stackalloc double[Weights.Length];
        Span<double> recent = stackalloc double[Weights.Length];
        levels.Fill(points[0].Quantity);
        var longRun = points[0].Quantity;
        var seen = points[0].Weight;
        var count = 0.0;
        var recentCount = 0.0;
        for (var at = 1; at < points.Length; at++)
        {
            var (period, quantity, telling) = points[at];
            var step = drift * (period - points[at - 1].Period);

            // A level starts as a plain mean, so that the first period does not weigh on it for years.
            seen += telling;
            var least = Math.Min(1 / seen, 1 / telling);
            for (var each = 0; each < Weights.Length; each++)
            {
                var expected = levels[each] + step + pull * (longRun - levels[each]);
                var error = telling * (quantity - expected);
                squared[each] = Memory * squared[each] + error * error;
                recent[each] = ShortMemory * recent[each] + Math.Abs(error);
                levels[each] = expected + (Weights[each] > least ? Weights[each] : least) * error;
            }

            longRun += telling * Math.Max(least, LongRunWeight) * (quantity - longRun);
            count = Memory * count + telling * telling;
            recentCount = ShortMemory * recentCount + telling;
        }

        var chances = Chances(squared, count, prior);
        var stdDev = 0.0;
        for (var each = 0; count > 0 && each < Weights.Length; each++)
        {
            stdDev +=
                chances[each]
                * (Math.Sqrt(squared[each] / count) + StdDevPerDeviation * recent[each] / recentCount)
                / 2;
        }

        return new Smoothing(Mean(levels, chances), longRun, drift, pull, Mean(Weights, chances), stdDev);
    }

    public double[] Path(int horizon)
    {
        var path = new double[horizon];
        var level = Level;
        for (var lead = 0; lead < horizon; lead++)
        {
            level += Drift + Pull * (LongRun - level);
            path[lead] = Math.Max(0, level);
        }

        return path;
    }

    /// <summary>The posterior probability of each weight.</summary>
    private static double[] Chances(ReadOnlySpan<double> squared, double count, SmoothingPrior prior)
    {
        const double Tiny = 1e-18;
        var best = double.MaxValue;
        foreach (var sum in squared)
        {
            best = Math.Min(best, sum);
        }

        var chances = new double[Weights.Length];
        for (var each = 0; each < Weights.Length; each++)
        {
            var distance = Math.Log(Weights[each] / prior.Median) / prior.LogSpread;
            var misfit = Trust * count * Math.Log((squared[each] + Tiny) / (best + Tiny));
            chances[each] = Math.Exp(-(distance * distance + misfit) / 2);
        }

        var total = chances.Sum();
        return Array.ConvertAll(chances, chance => chance / total);
    }

    private static double Mean(ReadOnlySpan<double> values, double[] chances)
    {
        var mean = 0.0;
        for (var each = 0; each < values.Length; each++)
        {
            mean += chances[each] * values[each];
        }

        return mean;
    }
}
