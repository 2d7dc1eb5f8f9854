using Planwright.Common.Workflow;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Schemas;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Results;

/// <summary>A promise as the lines of a customer order.</summary>
internal sealed record Booking(PromiseAnswer Answer, string Order, string? Customer, double? LateCost)
{
    /// <exception cref="PlanwrightException">The run promises nothing, or the order has no number.</exception>
    public static Booking Of(Run run, BookingRequest request) =>
        run.Promise switch
        {
            null => throw PlanwrightException.BadInput($"Run {run.Order.Id} is not a finished promise."),
            { Deliveries: [] } => throw PlanwrightException.BadInput(
                "Nothing could be promised, so there is nothing to book."
            ),
            _ when string.IsNullOrWhiteSpace(request.Order) => throw PlanwrightException.BadInput(
                "Give the order a number."
            ),
            var answer => new(answer, request.Order.Trim(), request.Customer, request.LateCost),
        };

    /// <summary>The key of its batch, by which a promise is booked only once.</summary>
    public static string KeyOf(Guid promise) => $"promise-{promise}";

    /// <exception cref="PlanwrightException">
    /// The dataset has another order of this number, which this would replace.
    /// </exception>
    public bool IsIn(Dataset dataset)
    {
        var network = dataset.Network;
        var lines = dataset
            .Orders.Where(order =>
                order.Order == Order && network.Items[network.Markets[order.Market].Item].Name == Answer.Item
            )
            .Select(order => new PromisedDelivery(order.Period, order.Quantity))
            .ToList();
        return lines.Count == 0 || lines.SequenceEqual(Answer.Deliveries)
            ? lines.Count > 0
            : throw PlanwrightException.Conflict(
                $"Order {Order.Quoted()} has lines for {Answer.Item.Quoted()} already. Give another number."
            );
    }

    /// <summary>The batch says how it is written, since the dataset's own files may be written otherwise.</summary>
    public IReadOnlyList<NamedFile> Files()
    {
        var orders = ResultTable
            .Of(Schema.Orders.Name, Answer.Deliveries)
            .Label("order", _ => Order)
            .Label("customer", _ => Customer)
            .Label("period", line => line.Period)
            .Label("item", _ => Answer.Item)
            .Label("site", _ => Answer.Site)
            .Number("quantity", line => line.Quantity)
            .Number("late_cost", _ => LateCost)
            .Build();
        var settings = new ResultTable(
            Schema.Settings.Name,
            [new("name"), new("value")],
            [
                ["decimal_mark", "point"],
                ["encoding", "utf-8"],
            ]
        );
        return [new($"{orders.Name}.csv", orders.ToCsv(exact: true)), new($"{settings.Name}.csv", settings.ToCsv())];
    }
}
