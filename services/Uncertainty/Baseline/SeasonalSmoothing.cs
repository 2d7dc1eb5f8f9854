namespace Planwright.Uncertainty.Baseline;

/// <summary>
/// Holt and Winters' smoothing of a level, a damped trend and seasonal factors. It starts from the first whole season.
/// </summary>
internal sealed class SeasonalSmoothing(int seasonLength, double levelWeight, double trendWeight, double seasonWeight)
    : IForecastMethod
{
    private const double Damping = 0.9;

    /// <summary>
    /// A period whose factor is below this says little about the level, and dividing by it would blow up its noise.
    /// </summary>
    private const double LeastTellingFactor = 0.5;

    private readonly double[] factors = new double[seasonLength];
    private double level;
    private double trend;
    private int seen;

    public bool IsReady => seen >= seasonLength;

    public void Observe(double demand)
    {
        var position = seen++ % seasonLength;
        if (seen <= seasonLength)
        {
            factors[position] = demand;
            level = 1;
        }
        else
        {
            var expected = Math.Max(0, level + Damping * trend);
            var change =
                levelWeight * (demand - expected * factors[position]) / Math.Max(LeastTellingFactor, factors[position]);
            level = expected + change;
            trend = Damping * trend + trendWeight * change;

            // Like a level, a factor starts as the plain mean of the seasons so far.
            var weight = Math.Max(seasonWeight, 1.0 / ((seen - 1) / seasonLength + 1));
            factors[position] += level > 0 ? weight * (Math.Min(seasonLength, demand / level) - factors[position]) : 0;
        }

        if (position == seasonLength - 1)
        {
            Normalise();
        }
    }

    public double Forecast(int ahead) =>
        Math.Max(0, level + (trend == 0 ? 0 : trend * DampedSteps(ahead + 1))) * factors[(seen + ahead) % seasonLength];

    private static double DampedSteps(int steps) => Damping * (1 - Math.Pow(Damping, steps)) / (1 - Damping);

    /// <summary>Keeps the factors at a mean of 1, so that the level stays the demand of an average period.</summary>
    private void Normalise()
    {
        if (factors.Average() is > 0 and var mean)
        {
            level = level * mean;
            trend = trend * mean;
            for (var position = 0; position < seasonLength; position++)
            {
                factors[position] /= mean;
            }
        }
    }
}
