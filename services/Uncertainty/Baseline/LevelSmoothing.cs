namespace Planwright.Uncertainty.Baseline;

/// <summary>
/// Simple exponential smoothing. It starts as a plain mean, so that the first period does not weigh on it for years.
/// </summary>
internal sealed class LevelSmoothing(double weight) : IForecastMethod
{
    private double level;
    private int seen;

    public bool IsReady => seen > 0;

    public void Observe(double demand) => level += Math.Max(weight, 1.0 / ++seen) * (demand - level);

    public double Forecast(int ahead) => level;
}
