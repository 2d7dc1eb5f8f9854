using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Uncertainty.Modelling;

/// <summary>Chooses the method and the source of scenarios that the data allows, says what it chose, and builds the tree.</summary>
internal sealed class OutlookBuilder(Dataset dataset, RunOptions options, Remarks remarks)
{
    private readonly KnownDemand known = new(dataset);
    private readonly Settings settings = dataset.Settings;

    public Outlook Build()
    {
        TreeSize.Check(dataset, scenarios: 1);
        var given = GivenScenarios.Paths(dataset, remarks);
        var forecast = new CurrentForecast(known, given, remarks);
        var learned = new Learning(known, forecast).Learn(options.Uncertainty, mustLearn: given is null && options.Method is null or Method.Stochastic);
        var source = given is not null ? new GivenScenarios(given) : Generator(forecast, learned);
        var method = options.Method ?? (source is null || options.ExpectedShortage ? Method.Deterministic : Method.Stochastic);
        if (source is null && options.Method is null or Method.Stochastic)
        {
            (options.Method is null ? remarks.Notes : remarks.Warnings).Add(
                "The data describes no uncertainty, so the plan is for the forecast alone. Add past forecasts and demand, std_dev, or scenarios.");
        }

        if (dataset.Scenarios.Any(scenario => scenario.Shortfalls.Count > 0) && method != Method.Deterministic)
        {
            remarks.Warnings.Add("Plans take production to be certain: production_scenarios is not used.");
        }

        var (basis, paths) = source is null || method != Method.Stochastic
            ? (forecast.Basis, [new DemandPath("1", 1, forecast.Quantity)])
            : source.Draw(count => TreeSize.Check(dataset, count), remarks);
        var model = learned?.Summarise();
        var spreads = Spreads.Of(known, forecast, model, given).ConvertAll(each => each.ByPeriod is { } spread ? each with { ByPeriod = Confined(spread) } : each);
        return new Outlook(method, basis, Confined(forecast.Quantity), model, spreads, Tree(paths));
    }

    /// <summary>A backtest that isolates its episodes plans for no demand outside them.</summary>
    private double[] Confined(double[] byPeriod) =>
        dataset.DemandOnlyIn is { } span ? Grid.Row(byPeriod.Length, period => span.Contains(settings.CurrentPeriod + period) ? byPeriod[period] : 0) : byPeriod;

    private double[][] Confined(double[][] byMarket) => Array.ConvertAll(byMarket, Confined);

    private IScenarioSource? Generator(CurrentForecast forecast, Observations? learned)
    {
        var sampler = new DescriptiveSampler(dataset.Network, settings.CurrentPeriod, options.Seed);
        if (forecast.HasStdDev && options.Uncertainty != UncertaintyKind.Demand && learned is not { Kind: UncertaintyKind.ForecastError, IsThin: false })
        {
            return new StdDevScenarios(forecast, sampler, options);
        }

        return learned is null ? null : new LearnedScenarios(learned, forecast, sampler, options);
    }

    /// <summary>Known orders are the first period's demand in every scenario.</summary>
    private ScenarioTree Tree(IReadOnlyList<DemandPath> paths)
    {
        var now = settings.CurrentPeriod;
        if (settings.OrdersKnown && !known.HasOrders)
        {
            remarks.Warnings.Add($"orders_known is yes, but demand_history has no row for {now}, so that period is planned like the later ones.");
        }

        var shared = known.HasOrders ? 1 : 0;
        var withOrders = paths.Select(path => path with
        {
            Demand = Confined(Grid.Of(known.MarketCount, settings.Horizon, (market, period) => period < shared ? known.Actual(market, now) : path.Demand[market][period])),
        });
        return ScenarioTree.Fan(now, settings.Horizon, [.. withOrders], shared);
    }
}

internal interface IScenarioSource
{
    /// <param name="checkCount">Refuses a number of scenarios that is too large, before they are drawn.</param>
    (string Basis, IReadOnlyList<DemandPath> Paths) Draw(Action<int> checkCount, Remarks remarks);
}

internal static class TreeSize
{
    /// <summary>A model has a few variables for each cell, so this is some ten times what fits in 8 GB.</summary>
    public const long MostCells = 20_000_000;

    public static void Check(Dataset dataset, int scenarios)
    {
        var (network, periods) = (dataset.Network, dataset.Settings.Horizon);
        var width = network.Points.Count + network.Operations.Count + network.Markets.Count;
        if ((long)scenarios * periods * width > MostCells)
        {
            throw RunFailedException.BadInput(
                $"The plan is too large: {scenarios.Counted("scenario")} of {periods.Counted("period")} for {width:N0} stock points, operations and "
                + $"markets make {(long)scenarios * periods * width:N0} cells, and the limit is {MostCells:N0}. Use fewer scenarios or a shorter horizon.");
        }
    }
}
