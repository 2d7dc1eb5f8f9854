using Planwright.Contracts.Documents;

namespace Planwright.Gateway.Results;

internal static class RiskTables
{
    private static readonly string[] Columns =
    [
        "limit",
        "risk",
        "objective",
        "profit",
        "profit_low",
        "profit_high",
        "std_dev",
        "service_level",
        "violation_penalty",
        "replayed_profit",
        "replayed_risk",
    ];

    public static IEnumerable<ResultTable> Of(RunResult result)
    {
        if (result.Points.Count > 0)
        {
            yield return new(
                "frontier",
                ["point", .. Columns],
                result.Points.Select((point, index) => (Cell[])[index + 1, .. Cells(point)])
            );
        }

        if (result.Cases.Count > 0)
        {
            yield return new(
                "cases",
                ["case", .. Columns],
                result.Cases.Select(each => (Cell[])[each.Name, .. Cells(each)])
            );
        }

        if (result.HasScenarios && (result.Plan?.Redrawn ?? result.Tree.Shortfalls) is [_, ..] shortfalls)
        {
            yield return new(
                "production_scenarios",
                ["scenario", "period", "operation", "shortfall"],
                from scenario in result.Tree.Scenarios
                from time in result.Periods
                from plant in shortfalls
                let operation = result.Network.Operations[plant.Operation]
                select new Cell[]
                {
                    scenario.Name,
                    time.Period,
                    operation.Name,
                    plant.Quantity[scenario.Nodes[time.Index]],
                }
            );
        }

        if (result.Uncertainty.ShortfallModels.Count > 0)
        {
            yield return new(
                "quantile_regression",
                ["operation", "quantile", "intercept", "slope"],
                from model in result.Uncertainty.ShortfallModels
                from line in model.Lines
                select new Cell[]
                {
                    result.Network.Operations[model.Operation].Name,
                    line.Quantile,
                    line.Intercept,
                    line.Slope,
                }
            );
        }
    }

    private static Cell[] Cells(AlternativeOutcome each) =>
        [
            each.Limit,
            each.Risk,
            each.Objective,
            each.Profit,
            each.ProfitLow,
            each.ProfitHigh,
            each.StdDev,
            each.ServiceLevel,
            each.ViolationPenalty,
            each.ReplayedProfit,
            each.ReplayedRisk,
        ];
}
