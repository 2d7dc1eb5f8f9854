using Planwright.Contracts.Documents;

namespace Planwright.Gateway.Results;

/// <summary>Where safety stock is placed, and the path that a loop took.</summary>
internal static class TargetTables
{
    public static IEnumerable<ResultTable> Of(RunResult result)
    {
        if (result.Targets?.Placement is { } placement)
        {
            yield return Placement(result, placement);
        }

        if (result.Loop.Count > 0)
        {
            yield return Iterations(result);
        }
    }

    private static ResultTable Placement(RunResult result, StockPlacement placement) =>
        new(
            "safety_stock",
            ["item", "site", "inbound_service_time", "service_time", "net_replenishment_time", "safety_stock", "cost"],
            result.Network.Points.Zip(placement.Points, (point, placed) =>
                new Cell[]
                {
                    result.ItemName(point.Item),
                    point.Site,
                    placed.InboundServiceTime,
                    placed.ServiceTime,
                    placed.NetReplenishmentTime,
                    placed.SafetyStock,
                    placed.Cost,
                }
            )
        );

    private static ResultTable Iterations(RunResult result) =>
        new(
            "iterations",
            ["iteration", "item", "site", "target", "shipped", "objective", "movement"],
            from step in result.Loop
            from point in result.Network.Points.Index()
            select new Cell[]
            {
                step.Info.Number,
                result.ItemName(point.Item.Item),
                point.Item.Site,
                step.Target[point.Index],
                step.Shipped[point.Index],
                step.Info.Objective,
                step.Info.Movement,
            }
        );
}
