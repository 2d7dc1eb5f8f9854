using Planwright.Contracts.Documents;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Results;

/// <summary>The scenarios, in a dataset's own format so that they can be edited and fed back, and the model behind them.</summary>
internal static class ScenarioTables
{
    public static IEnumerable<Table> Of(RunResult result) =>
        !result.HasScenarios ? []
        : result.Outlook.Model is { } model ? [Scenarios(result), Demand(result), Model(result, model)]
        : [Scenarios(result), Demand(result)];

    private static Table Scenarios(RunResult result) => result.Evaluation is { } evaluation
        ? new(
            "scenarios",
            ["scenario", "probability", "profit"],
            result.Tree.Scenarios.Zip(evaluation.ScenarioProfits, (scenario, profit) => new Cell[] { scenario.Name, scenario.Probability, profit }))
        : new("scenarios", ["scenario", "probability"], result.Tree.Scenarios.Select(scenario => new Cell[] { scenario.Name, scenario.Probability }));

    private static Table Demand(RunResult result) => new(
        "demand_scenarios",
        ["scenario", "period", "item", "site", "quantity"],
        from scenario in result.Tree.Scenarios
        from time in result.Periods
        from market in result.Markets
        select new Cell[]
        {
            scenario.Name, time.Period, result.ItemName(market.Market.Item), market.Market.Site,
            result.Tree.Nodes[scenario.Nodes[time.Index]].Demand[market.Index],
        });

    private static Table Model(RunResult result, UncertaintyModel model) => new(
        "uncertainty_model",
        ["period", "item", "site", "forecast", "model", "observations", "mean", "std_dev", "least", "greatest"],
        from time in result.Periods
        from market in result.Markets
        let sample = model.Samples[market.Index][time.Index]
        select new Cell[]
        {
            time.Period, result.ItemName(market.Market.Item), market.Market.Site, result.Outlook.Forecast[market.Index][time.Index],
            model.Kind.Spelt(), sample.Count, sample.Mean, sample.StdDev, sample.Least, sample.Greatest,
        });
}
