namespace Planwright.Uncertainty.Baseline;

/// <summary>Each period repeats the same period of the last season.</summary>
internal sealed class SeasonalNaive(int seasonLength) : IForecastMethod
{
    private readonly double[] lastSeason = new double[seasonLength];
    private int seen;

    public bool IsReady => seen >= seasonLength;

    public void Observe(double demand) => lastSeason[seen++ % seasonLength] = demand;

    public double Forecast(int ahead) => lastSeason[(seen + ahead) % seasonLength];
}
