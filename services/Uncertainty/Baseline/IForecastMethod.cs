namespace Planwright.Uncertainty.Baseline;

/// <summary>A method with fixed parameters. It is fed one period at a time, so it cannot see ahead.</summary>
internal interface IForecastMethod
{
    /// <summary>Whether it has seen enough to forecast.</summary>
    bool IsReady { get; }

    void Observe(double demand);

    /// <param name="ahead">0 for the period after the last one observed.</param>
    double Forecast(int ahead);
}
