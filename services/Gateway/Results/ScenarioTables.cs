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

        yield return Scenarios(result);
        yield return Demand(result);
        if (result.Uncertainty.Model is { } model)
        {
            yield return Model(result, model);
        }
    }

    private static ResultTable Scenarios(RunResult result)
    {
        var table = ResultTable
            .Of("scenarios", result.Tree.Scenarios.Index())
            .Label("scenario", row => row.Item.Name)
            .Number("probability", row => row.Item.Probability);
        return result.Evaluation is { ScenarioProfits: var profits }
            ? table.Money("profit", row => profits[row.Index]).Build()
            : table.Build();
    }

    private static ResultTable Demand(RunResult result)
    {
        var rows =
            from scenario in result.Tree.Scenarios
            from row in result.ByPeriod(result.Markets)
            let node = result.Tree.Nodes[scenario.Nodes[row.Step]]
            select (scenario.Name, row.Period, Market: row.Subject, Quantity: node.Demand[row.Index]);
        return ResultTable
            .Of("demand_scenarios", rows)
            .Label("scenario", row => row.Name)
            .Label("period", row => row.Period)
            .Place(result.Network, row => row.Market)
            .Number("quantity", row => row.Quantity)
            .Build();
    }

    private static ResultTable Model(RunResult result, UncertaintyFit model) =>
        ResultTable
            .Of("uncertainty_model", result.ByPeriod(result.Markets))
            .Label("period", row => row.Period)
            .Place(result.Network, row => row.Subject)
            .Number("forecast", row => row.Of(result.Uncertainty.Forecast[row.Index]))
            .Label("model", _ => model.Kind.Spelt())
            .Number("observations", row => model.Samples[row.Index][row.Step].Count)
            .Number("mean", row => model.Samples[row.Index][row.Step].Mean)
            .Number("std_dev", row => model.Samples[row.Index][row.Step].StdDev)
            .Number("least", row => model.Samples[row.Index][row.Step].Least)
            .Number("greatest", row => model.Samples[row.Index][row.Step].Greatest)
            .Describing(result.Network, row => row.Subject.Item)
            .Build();
}
