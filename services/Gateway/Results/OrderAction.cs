using Planwright.Contracts;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Results;

internal enum OrderActionKind
{
    Expedite,
    Defer,
    Cancel,
}

/// <summary>An open order that is first needed in another period than it comes, or never.</summary>
/// <param name="To">Where its <see cref="OpenOrder.Period"/> should be; null if it is to be cancelled.</param>
/// <param name="Value">What it delivers, at the cheapest cost.</param>
internal sealed record OrderAction(OpenOrder Order, OrderActionKind Kind, Period? To, double Value, string Reason)
{
    /// <summary>The most money first.</summary>
    public static List<OrderAction> AllOf(RunResult result) =>
        result.Evaluation is { Movements: not null } evaluation && OpenOrder.AllOf(result.Dataset) is [_, ..] orders
            ?
            [
                .. new Rescheduling(result, evaluation)
                    .ActionsFor(orders)
                    .OrderByDescending(each => each.Value.AsRank()),
            ]
            : [];

    public static ResultTable Table(RunResult result, IEnumerable<OrderAction> actions)
    {
        var network = result.Network;
        return ResultTable
            .Of("actions", actions)
            .Label("order", row => row.Order.Order)
            .Place(network, row => network.Points[row.Order.Point])
            .Label("action", row => row.Kind.Spelt())
            .Label("from_period", row => row.Order.Period)
            .Label("to_period", row => row.To)
            .Number("quantity", row => row.Order.Quantity)
            .Money("value", row => row.Value)
            .Prose("reason", row => row.Reason)
            .Label("supplier", row => row.Order.Supplier)
            .Label("operation", row => row.Order.Operation?.Name)
            .Describing(network, row => network.Points[row.Order.Point].Item)
            .Build();
    }
}
