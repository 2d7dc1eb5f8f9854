using MathNet.Numerics.Distributions;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Text;

namespace Planwright.Uncertainty.Modelling;

/// <summary>
/// Scenarios from history (Forel and Grunow, section 4.3): past paths as they were, or draws from a distribution fitted
/// to them.
/// </summary>
internal sealed class LearnedScenarios(
    Observations observed,
    CurrentForecast forecast,
    DescriptiveSampler sampler,
    RunOptions options
) : IScenarioSource
{
    /// <summary>
    /// A few observations understate the range, so each extreme moves outward by this share of its size.
    /// </summary>
    private const double UniformMargin = 0.2;

    public string Origin => observed.Origin;

    public (string Basis, IReadOnlyList<DemandPath> Paths) Draw(
        int count,
        Action<int> checkCount,
        Diagnostics diagnostics
    )
    {
        if (observed.Compromise is { } compromise)
        {
            diagnostics.Notes.Add(compromise);
        }

        var distribution = options.Distribution ?? Distribution.Uniform;
        var ofErrors = observed.Kind == UncertaintyKind.ForecastError;
        count = distribution == Distribution.Empirical ? observed.PathCount : count - (ofErrors ? 1 : 0);
        checkCount(count + (ofErrors ? 1 : 0));

        var draws = distribution == Distribution.Empirical ? PastPaths() : Fitted(distribution, count);
        var how =
            distribution == Distribution.Empirical
                ? observed.Origin
                : $"{distribution.Spelt()} draws fitted to {observed.Origin}";
        return ofErrors
            ? (
                $"the forecast, and {how} added to it",
                ScenarioPaths.Around(forecast.Quantity, draws, observed.Borrowers)
            )
            : (how, ScenarioPaths.EquallyLikely(draws));
    }

    private double[][][] PastPaths() =>
        Grid.Row(observed.PathCount, path =>
            Array.ConvertAll(observed.Samples, market => Array.ConvertAll(market, cell => cell[path % cell.Length]))
        );

    private double[][][] Fitted(Distribution distribution, int count)
    {
        var fits = observed.Summarise().Samples;
        return sampler.Draw(count, fits.FirstOrDefault()?.Length ?? 0, (market, period, level) =>
        {
            var fit = fits[market][period];
            return distribution == Distribution.Normal
                ? Normal.InvCDF(fit.Mean, fit.StdDev, level)
                : double.Lerp(
                    fit.Least - UniformMargin * Math.Abs(fit.Least),
                    fit.Greatest + UniformMargin * Math.Abs(fit.Greatest),
                    level
                );
        });
    }
}
