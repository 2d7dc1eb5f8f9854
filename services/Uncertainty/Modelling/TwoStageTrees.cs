using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Uncertainty.Output;

namespace Planwright.Uncertainty.Modelling;

/// <summary>Builds the trees that do not branch after their first period.</summary>
internal sealed class TwoStageTrees(Dataset dataset, KnownDemand known, RunOptions options, Diagnostics diagnostics)
{
    private readonly Settings settings = dataset.Settings;

    /// <param name="demand">By market and period.</param>
    public ScenarioTree Certain(double[][] demand) => Fan([new DemandPath("1", 1, demand)], canShareRoot: true);

    /// <summary>
    /// The fan's demand. With uncertain output it has as many scenarios as that needs, each to be paired with one of
    /// shortfalls.
    /// </summary>
    public (string Basis, ScenarioTree Tree) Uncertain(
        CurrentForecast forecast,
        IScenarioSource? source,
        OutputRisk output,
        double[][]? targets
    )
    {
        var own = output.AreGiven ? dataset.Scenarios.Where(scenario => scenario.Probability > 0).ToList() : null;
        var count = own?.Count ?? (source is not null || output.Exists ? options.Scenarios : 1);
        var (basis, paths) = source?.Draw(count, drawn => TreeSize.Check(dataset, drawn), diagnostics)
            ?? (forecast.Basis, Repeated(forecast, count));
        if (own is not null && source is not GivenScenarios)
        {
            var demands = paths.Select(path => path.Demand).ToList();
            paths =
            [
                .. own.Select(
                    (each, index) => new DemandPath(each.Name, each.Probability, demands[index % demands.Count])
                ),
            ];
        }

        var tree = Fan(paths, canShareRoot: !output.Exists);
        if (!options.MatchProbabilities)
        {
            return (basis, tree);
        }

        if (source is not null || output is not { Exists: true, AreGiven: false })
        {
            throw PlanwrightException.BadInput(
                "--match-probabilities weights shortfalls that are drawn from production_history. "
                    + "It needs demand to be certain, which the weights would distort."
            );
        }

        var matched = output.MatchProbabilities(output.AddTo(tree, targets), targets);
        return (
            basis,
            Fan([.. paths.Zip(matched, (path, chance) => path with { Probability = chance })], canShareRoot: false)
        );
    }

    /// <summary>A backtest that isolates its episodes plans for no demand outside them.</summary>
    public double[] Confined(double[] byPeriod) =>
        dataset.DemandOnlyIn is { } span
            ? Grid.Row(byPeriod.Length, period => span.Contains(settings.CurrentPeriod + period) ? byPeriod[period] : 0)
            : byPeriod;

    private List<DemandPath> Repeated(CurrentForecast forecast, int count)
    {
        TreeSize.Check(dataset, count);
        return ScenarioPaths.EquallyLikely([.. Enumerable.Repeat(forecast.Quantity, count)]);
    }

    /// <summary>Known orders are the first period's demand in every scenario.</summary>
    private ScenarioTree Fan(IReadOnlyList<DemandPath> paths, bool canShareRoot)
    {
        var now = settings.CurrentPeriod;
        var unknown =
            $"orders_known is yes, but demand_history has no row for {now}, "
            + $"so that period is planned like the later ones.";
        if (
            settings.OrdersKnown
            && !known.HasOrders
            && options.Method != Method.Multistage
            && !diagnostics.Warnings.Contains(unknown)
        )
        {
            diagnostics.Warnings.Add(unknown);
        }

        var planned = paths.Select(path => path with { Demand = [.. path.Demand.Select(WithOrders).Select(Confined)] });
        return ScenarioTree.Fan(now, settings.Horizon, [.. planned], known.HasOrders && canShareRoot ? 1 : 0);

        double[] WithOrders(double[] demand, int market) =>
            known.HasOrders ? [known.Actual(market, now), .. demand[1..]] : demand;
    }
}
