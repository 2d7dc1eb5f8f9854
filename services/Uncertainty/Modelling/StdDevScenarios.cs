using MathNet.Numerics.Distributions;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Text;

namespace Planwright.Uncertainty.Modelling;

/// <summary>Scenarios around the forecast, with the standard deviation that the user gave.</summary>
internal sealed class StdDevScenarios(CurrentForecast forecast, DescriptiveSampler sampler, RunOptions options)
    : IScenarioSource
{
    public (string Basis, IReadOnlyList<DemandPath> Paths) Draw(
        int count,
        Action<int> checkCount,
        Diagnostics diagnostics
    )
    {
        var distribution = options.Distribution ?? Distribution.Normal;
        if (distribution == Distribution.Empirical)
        {
            throw PlanwrightException.BadInput(
                "--distribution empirical needs at least 2 past forecasts with their whole horizon of demand. "
                    + "Use normal or uniform, which take std_dev."
            );
        }

        checkCount(count);
        diagnostics.Notes.Add(
            "There are too few past forecasts to learn their errors from, so the forecast's std_dev is used."
        );
        var errors = sampler.Draw(count - 1, forecast.Quantity[0].Length, (market, period, level) =>
            (forecast.StdDev[market][period] ?? 0) * Standardised(level)
        );
        return (
            $"the forecast, and {distribution.Spelt()} draws with its std_dev added to it",
            ScenarioPaths.Around(forecast.Quantity, errors)
        );

        // A uniform distribution of width √12 has a standard deviation of 1.
        double Standardised(double level) =>
            distribution == Distribution.Normal ? Normal.InvCDF(0, 1, level) : Math.Sqrt(12) * (level - 0.5);
    }
}
