using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Results;

/// <summary>A plan as tables. Where a figure differs between scenarios, they give its mean.</summary>
internal static class PlanTables
{
    public static IEnumerable<ResultTable> Of(RunResult result)
    {
        if (result is not { Plan: { } plan, Evaluation: { } evaluation })
        {
            return [];
        }

        return
        [
            Production(result, plan.FirmStarts(result.Tree), evaluation),
            Stock(result, evaluation),
            Service(result, evaluation),
            Capacity(result, plan, evaluation),
            Explanations(evaluation),
        ];
    }

    private static ResultTable Explanations(PlanEvaluation evaluation) =>
        new(
            "explanations",
            ["money", "kind", "subject", "explanation"],
            evaluation.Explanations.Select(each =>
                new Cell[] { each.Money, each.Kind.Spelt(), each.Subject, each.Text }
            )
        );

    private static ResultTable Production(RunResult result, double[][] firm, PlanEvaluation evaluation) =>
        new(
            "production",
            ["period", "operation", "item", "site", "quantity", "arrives", "low", "high", "expected"],
            from time in result.Periods
            from operation in result.Network.Operations.Index()
            let point = result.Network.Points[operation.Item.Output]
            let starts = evaluation.Production[operation.Index]
            select new Cell[]
            {
                time.Period,
                operation.Item.Name,
                result.ItemName(point.Item),
                point.Site,
                firm[operation.Index][time.Index],
                time.Period + operation.Item.LeadPeriods,
                starts.Low[time.Index],
                starts.High[time.Index],
                starts.Expected[time.Index],
            }
        );

    private static ResultTable Stock(RunResult result, PlanEvaluation evaluation) =>
        new(
            "projected_stock",
            ["period", "item", "site", "quantity", "low", "high", "outside", "target"],
            from time in result.Periods
            from point in result.Network.Points.Index()
            let stock = evaluation.Stock[point.Index]
            select new Cell[]
            {
                time.Period,
                result.ItemName(point.Item.Item),
                point.Item.Site,
                stock.Closing.Expected[time.Index],
                stock.Closing.Low[time.Index],
                stock.Closing.High[time.Index],
                stock.Outside[time.Index],
                stock.Target?[time.Index] ?? 0,
            }
        );

    private static ResultTable Service(RunResult result, PlanEvaluation evaluation) =>
        new(
            "service",
            ["period", "item", "site", "demand", "sales", "lost"],
            from time in result.Periods
            from market in result.Markets
            let service = evaluation.Service[market.Index]
            select new Cell[]
            {
                time.Period,
                result.ItemName(market.Market.Item),
                market.Market.Site,
                service.Demand[time.Index],
                service.Sales[time.Index],
                service.Lost[time.Index],
            }
        );

    private static ResultTable Capacity(RunResult result, Plan plan, PlanEvaluation evaluation)
    {
        var schedule = new Schedule(result.Dataset, result.Tree.Periods);
        return new(
            "capacity",
            ["period", "resource", "load", "capacity", "overtime", "shadow_price", "overtime_capacity", "reserved"],
            from time in result.Periods
            from resource in result.Network.Resources.Index()
            let load = evaluation.Load[resource.Index]
            select new Cell[]
            {
                time.Period,
                resource.Item.Name,
                load.Load[time.Index],
                schedule.Capacity[resource.Index][time.Index],
                load.Overtime[time.Index],
                plan.ShadowPrices?[resource.Index][time.Index],
                schedule.OvertimeCapacity[resource.Index][time.Index],
                result.Reserved(resource.Index)[time.Index],
            }
        );
    }
}
