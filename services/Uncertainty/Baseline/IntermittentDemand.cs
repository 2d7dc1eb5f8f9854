namespace Planwright.Uncertainty.Baseline;

/// <summary>
/// Teunter, Syntetos and Babai's method: the chance of a sale and its size are smoothed apart. Unlike Croston's, its
/// forecast fades when sales stop.
/// </summary>
internal sealed class IntermittentDemand(double chanceWeight, double sizeWeight) : IForecastMethod
{
    private readonly LevelSmoothing chance = new(chanceWeight);
    private readonly LevelSmoothing size = new(sizeWeight);

    public bool IsReady => size.IsReady;

    public void Observe(double demand)
    {
        chance.Observe(demand > 0 ? 1 : 0);
        if (demand > 0)
        {
            size.Observe(demand);
        }
    }

    public double Forecast(int ahead) => chance.Forecast(ahead) * size.Forecast(ahead);
}
