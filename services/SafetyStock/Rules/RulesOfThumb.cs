using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.SafetyStock.Rules;

/// <summary>
/// A multiple of the standard deviation, or a quantile of past demand. Left unsaid, either follows the service level.
/// </summary>
internal sealed class RulesOfThumb(TargetContext setting) : ITargetRule
{
    public Targets Set() =>
        new(MarketTargets.Place(setting, setting.Options.TargetRule == SafetyStockRule.Sigma ? Sigma() : Quantile()));

    private IEnumerable<(int Market, double[] Level)> Sigma() =>
        from spread in setting.Uncertainty.KnownSpreads(setting.Network, "--safety-stock sigma")
        let z = setting.Options.Z ?? Math.Max(0, Normal.InvCDF(0, 1, ServiceLevel(spread.Market)))
        select (spread.Market, Array.ConvertAll(spread.ByPeriod, stdDev => z * stdDev));

    private IEnumerable<(int Market, double[] Level)> Quantile()
    {
        var known = new KnownDemand(setting.Dataset);
        if (known.History.Count == 0)
        {
            throw PlanwrightException.BadInput(
                "--safety-stock quantile needs demand_history from before the current period. Add it, or use sigma."
            );
        }

        var levels =
            from market in setting.Uncertainty.Spreads.Select(spread => spread.Market)
            let level = known
                .History.Select(period => known.Actual(market, period))
                .QuantileCustom(setting.Options.Quantile ?? ServiceLevel(market), QuantileDefinition.R7)
            select (market, Grid.Row(setting.Periods, _ => level));
        return levels;
    }

    private double ServiceLevel(int market) =>
        setting.Network.Markets[market].Points.Max(point => setting.Network.Points[point].ServiceLevel);
}
