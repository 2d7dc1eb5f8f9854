using Planwright.Contracts.Documents;

namespace Planwright.Gateway.Results;

internal static class RiskTables
{
    public static IEnumerable<ResultTable> Of(RunResult result)
    {
        if (result.Points.Count > 0)
        {
            yield return Outcomes(
                ResultTable.Of("frontier", result.Points.Index()).Label("point", row => row.Index + 1)
            );
        }

        if (result.Cases.Count > 0)
        {
            yield return Outcomes(ResultTable.Of("cases", result.Cases.Index()).Label("case", row => row.Item.Name));
        }

        if (result.HasScenarios && (result.Plan?.Redrawn ?? result.Tree.Shortfalls) is [_, ..] shortfalls)
        {
            yield return Shortfalls(result, shortfalls);
        }

        if (result.Uncertainty.ShortfallModels.Count > 0)
        {
            yield return Regression(result);
        }
    }

    private static ResultTable Outcomes(ResultTableBuilder<(int Index, AlternativeOutcome Item)> table) =>
        table
            .Number("limit", row => row.Item.Limit)
            .Number("risk", row => row.Item.Risk)
            .Money("objective", row => row.Item.Objective)
            .Money("profit", row => row.Item.Profit)
            .Money("profit_low", row => row.Item.ProfitLow)
            .Money("profit_high", row => row.Item.ProfitHigh)
            .Money("std_dev", row => row.Item.StdDev)
            .Share("service_level", row => row.Item.ServiceLevel)
            .Money("violation_penalty", row => row.Item.ViolationPenalty)
            .Money("replayed_profit", row => row.Item.ReplayedProfit)
            .Number("replayed_risk", row => row.Item.ReplayedRisk)
            .Build();

    private static ResultTable Shortfalls(RunResult result, IReadOnlyList<Shortfalls> shortfalls)
    {
        var rows =
            from scenario in result.Tree.Scenarios
            from time in result.Periods
            from plant in shortfalls
            select (scenario.Name, time.Period, Plant: plant, Node: scenario.Nodes[time.Index]);
        return ResultTable
            .Of("production_scenarios", rows)
            .Label("scenario", row => row.Name)
            .Label("period", row => row.Period)
            .Label("operation", row => result.Network.Operations[row.Plant.Operation].Name)
            .Number("shortfall", row => row.Plant.Quantity[row.Node])
            .Build();
    }

    private static ResultTable Regression(RunResult result)
    {
        var rows =
            from model in result.Uncertainty.ShortfallModels
            from line in model.Lines
            select (model.Operation, Line: line);
        return ResultTable
            .Of("quantile_regression", rows)
            .Label("operation", row => result.Network.Operations[row.Operation].Name)
            .Number("quantile", row => row.Line.Quantile)
            .Number("intercept", row => row.Line.Intercept)
            .Number("slope", row => row.Line.Slope)
            .Build();
    }
}
