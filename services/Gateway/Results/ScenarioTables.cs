using Planwright.Contracts.Documents;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Results;

/// <summary>
/// The scenarios, in a dataset's own format so that they can be edited and fed back, and the model behind them.
/// </summary>
internal static class ScenarioTables
{
    public static IEnumerable<ResultTable> Of(RunResult result)
    {
        if (!result.HasScenarios)
        {
            yield break;
        }

        yield return result.Evaluation is { } evaluation
            ? ScenariosWithProfits(result.Tree, evaluation)
            : Scenarios(result.Tree);
        yield return Demand(result);
        if (result.Uncertainty.Model is { } model)
        {
            yield return Model(result, model);
        }
    }

    private static ResultTable Scenarios(ScenarioTree tree) =>
        new(
            "scenarios",
            ["scenario", "probability"],
            tree.Scenarios.Select(scenario => new Cell[] { scenario.Name, scenario.Probability })
        );

    private static ResultTable ScenariosWithProfits(ScenarioTree tree, PlanEvaluation evaluation) =>
        new(
            "scenarios",
            ["scenario", "probability", "profit"],
            tree.Scenarios.Zip(evaluation.ScenarioProfits, (scenario, profit) =>
                new Cell[] { scenario.Name, scenario.Probability, profit }
            )
        );

    private static ResultTable Demand(RunResult result) =>
        new(
            "demand_scenarios",
            ["scenario", "period", "item", "site", "quantity"],
            from scenario in result.Tree.Scenarios
            from time in result.Periods
            from market in result.Markets
            select new Cell[]
            {
                scenario.Name,
                time.Period,
                result.ItemName(market.Market.Item),
                market.Market.Site,
                result.Tree.Nodes[scenario.Nodes[time.Index]].Demand[market.Index],
            }
        );

    private static ResultTable Model(RunResult result, UncertaintyFit model) =>
        new(
            "uncertainty_model",
            ["period", "item", "site", "forecast", "model", "observations", "mean", "std_dev", "least", "greatest"],
            from time in result.Periods
            from market in result.Markets
            let sample = model.Samples[market.Index][time.Index]
            select new Cell[]
            {
                time.Period,
                result.ItemName(market.Market.Item),
                market.Market.Site,
                result.Uncertainty.Forecast[market.Index][time.Index],
                model.Kind.Spelt(),
                sample.Count,
                sample.Mean,
                sample.StdDev,
                sample.Least,
                sample.Greatest,
            }
        );
}
