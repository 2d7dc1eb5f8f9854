namespace Planwright.Uncertainty.Baseline;

/// <summary>The least-squares line through a history.</summary>
/// <param name="Slope">Per period, shrunk toward 0 by its standard error.</param>
/// <param name="Clarity">Near 1 if the history keeps closely to the line, and near 0 otherwise.</param>
internal readonly record struct LinearTrend(double Slope, double Clarity)
{
    private const int FewestPeriods = 3;

    /// <summary>A random walk often fits a line with an R² of 0.8, so only a fit far closer than that counts.</summary>
    private const double Strictness = 16;

    public static LinearTrend Of(AdjustedDemand[] points)
    {
        var time = new WeightedMean();
        var level = new WeightedMean();
        foreach (var point in points)
        {
            time.Add(point.Period, point.Weight);
            level.Add(point.Quantity, point.Weight);
        }

        var ofTime = 0.0;
        var ofBoth = 0.0;
        var ofLevel = 0.0;
        foreach (var point in points)
        {
            var when = point.Period - time.Mean;
            var deviation = point.Quantity - level.Mean;
            ofTime += point.Weight * when * when;
            ofBoth += point.Weight * when * deviation;
            ofLevel += point.Weight * deviation * deviation;
        }

        var explained = ofBoth * ofBoth / ofTime;
        if (points.Length < FewestPeriods || !(explained > 0))
        {
            return default;
        }

        var noise = Math.Max(0, ofLevel - explained) / (points.Length - 2);
        var fit = Math.Min(1, explained / ofLevel);

        // A few points fall on a line by chance.
        var support = 1 - Math.Pow((double)FewestPeriods / points.Length, 2);
        return new LinearTrend(
            ofBoth / ofTime * explained / (explained + 2 * noise),
            support * Math.Pow(fit, Strictness)
        );
    }
}
