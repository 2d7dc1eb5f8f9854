using MathNet.Numerics.Distributions;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.SafetyStock.Rules;

/// <summary>
/// Biazzi's targets: cover demand with probability f / (f + e), where f is what a lost sale forgoes and e what a unit
/// costs to hold. Stock that spills outside costs more to hold, so e is estimated again from each plan.
/// </summary>
internal sealed class CriticalRatio(TargetContext setting) : ITargetLoop
{
    /// <summary>With free holding, the ratio would ask for endless stock.</summary>
    private const double HighestRatio = 0.9999;

    private readonly Network network = setting.Network;
    private readonly double[] unitCosts = CheapestCosts.Of(setting.Network, setting.Uncertainty.Tree.Start);
    private readonly IReadOnlyList<(int Market, double[] ByPeriod, double Typical)> spreads =
        setting.Uncertainty.KnownSpreads(setting.Network, "--safety-stock critical-ratio");

    public Targets Set() => From(Damping.Start(Levels((market, _) => InsideCost(market)), _ => 1, setting.Options));

    public (Targets Targets, double Movement) Revise(Targets last, Plan plan)
    {
        var storage = new OutsideStorage(network);
        var outside = Grid.Row(setting.Periods, period =>
            storage.Allocate(Array.ConvertAll(plan.Stock, stock => stock[period]))
        );
        var levels = Levels(
            (market, period) =>
            {
                var held = market.Points.Sum(point => plan.Stock[point][period]);
                return held <= 0
                    ? InsideCost(market)
                    : market.Points.Sum(point =>
                        network.Points[point].CostOfHolding(plan.Stock[point][period], outside[period][point])
                    ) / held;
            }
        );
        var (state, movement) = Damping.Step(last.Loop, levels, level => level.Max(), setting.Options);
        return (From(state) with { Shipped = FlowSplits.Shipped(setting, plan) }, movement);
    }

    private double InsideCost(Market market) => market.Points.Min(point => network.Points[point].HoldingCost);

    private double[][] Levels(Func<Market, int, double> holdingCost) =>
        Grid.Of(spreads.Count, setting.Periods, (index, period) =>
        {
            var market = network.Markets[spreads[index].Market];

            // Demand that waits is sold later, and costs only its waiting.
            var forgone = network.Items[market.Item].BackorderCost
                ?? network.ValueOfSale(market.Item) - market.Points.Min(point => unitCosts[point]);
            var ratio = forgone <= 0 ? 0 : forgone / (forgone + holdingCost(market, period));
            return spreads[index].ByPeriod[period] * Normal.InvCDF(0, 1, Math.Clamp(ratio, 0.5, HighestRatio));
        });

    private Targets From(LoopState state) =>
        new(MarketTargets.Place(setting, spreads.Select(spread => spread.Market).Zip(state.Values))) { Loop = state };
}
