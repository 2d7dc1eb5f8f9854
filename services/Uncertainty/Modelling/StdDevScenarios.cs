using MathNet.Numerics.Distributions;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Text;

namespace Planwright.Uncertainty.Modelling;

/// <summary>Scenarios around the forecast, with the standard deviation that the user gave.</summary>
/// <param name="learned">Gives the spread of the markets that have no std_dev at all.</param>
internal sealed class StdDevScenarios(
    CurrentForecast forecast,
    Observations? learned,
    DescriptiveSampler sampler,
    RunOptions options
) : IScenarioSource
{
    public const string Name = "the forecast's std_dev";

    public string Origin => Name;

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
        var borrowers = learned?.Borrowers.Where(market => !forecast.StatesSpread(market)).ToHashSet() ?? [];
        var spreads = Grid.Of(forecast.Quantity.Length, forecast.Quantity[0].Length, (market, period) =>
            learned is not null && borrowers.Contains(market)
                ? Observations.Summarise(learned.Samples[market][period]).StdDev
                : forecast.StdDev[market][period] ?? 0
        );
        var errors = sampler.Draw(count - 1, forecast.Quantity[0].Length, (market, period, level) =>
            spreads[market][period] * Standardised(level)
        );
        return (
            $"the forecast, and {distribution.Spelt()} draws with its std_dev added to it",
            ScenarioPaths.Around(forecast.Quantity, errors, borrowers)
        );

        // A uniform distribution of width √12 has a standard deviation of 1.
        double Standardised(double level) =>
            distribution == Distribution.Normal ? Normal.InvCDF(0, 1, level) : Math.Sqrt(12) * (level - 0.5);
    }
}
