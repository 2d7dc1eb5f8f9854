using Planwright.Contracts.Documents;

namespace Planwright.Gateway.Results;

/// <summary>Where safety stock is placed, and the path that a loop took.</summary>
internal static class TargetTables
{
    public static IEnumerable<ResultTable> Of(RunResult result)
    {
        if (result.Targets?.Placement is { } placement)
        {
            yield return Placement(result, placement.Points.Index());
        }

        if (result.Loop.Count > 0)
        {
            yield return Iterations(result);
        }
    }

    public static ResultTable Placement(RunResult result, IEnumerable<(int Point, PlacedStock Placed)> points) =>
        ResultTable
            .Of("safety_stock", points)
            .Place(result.Network, row => result.Network.Points[row.Point])
            .Number("inbound_service_time", row => row.Placed.InboundServiceTime)
            .Number("service_time", row => row.Placed.ServiceTime)
            .Number("net_replenishment_time", row => row.Placed.NetReplenishmentTime)
            .Number("safety_stock", row => row.Placed.SafetyStock)
            .Money("cost", row => row.Placed.Cost)
            .Describing(result.Network, row => result.Network.Points[row.Point].Item)
            .Build();

    private static ResultTable Iterations(RunResult result)
    {
        var rows =
            from step in result.Loop
            from point in result.Network.Points.Index()
            select (Step: step, point.Index, Point: point.Item);
        return ResultTable
            .Of("iterations", rows)
            .Label("iteration", row => row.Step.Info.Number)
            .Place(result.Network, row => row.Point)
            .Number("target", row => row.Step.Target[row.Index])
            .Number("shipped", row => row.Step.Shipped[row.Index])
            .Money("objective", row => row.Step.Info.Objective)
            .Share("movement", row => row.Step.Info.Movement)
            .Describing(result.Network, row => row.Point.Item)
            .Build();
    }
}
