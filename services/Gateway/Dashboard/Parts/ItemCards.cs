using Planwright.Contracts.Text;
using Planwright.Gateway.Reports;
using Planwright.Gateway.Results;
using Planwright.Gateway.Results.Pegs;

namespace Planwright.Gateway.Dashboard.Parts;

/// <summary>The cards of an item's page: its record by period, its orders both ways, and its pegging.</summary>
internal sealed class ItemCards(PlanView view, int item)
{
    private const int MostLines = 100;

    private readonly RunResult result = view.Result;
    private readonly List<int> points =
    [
        .. Enumerable
            .Range(0, view.Result.Network.Points.Count)
            .Where(point => view.Result.Network.Points[point].Item == item),
    ];

    public Html Records()
    {
        if (MaterialPlan.Of(result) is not { } plan)
        {
            return Html.None;
        }

        var tables = points.Select(point =>
            Page.Card(
                (points.Count > 1 ? $"Material plan at {result.Network.Points[point].Site}" : "Material plan").In(
                    result.UnitOf(item)
                ),
                TableView.Across(plan.Record(point), "opening", "planned", "closing")
            )
        );
        return Html.Of(
            $"""<div>{tables}<p class="faint">{MaterialSection.Legend} Starts are when the plan's work or """
                + $"""purchases begin.</p></div>"""
        );
    }

    public Html OpenOrders()
    {
        var orders = OpenOrder.AllOf(result.Dataset).FindAll(order => points.Contains(order.Point));
        var actions = orders.Count == 0 ? [] : new Rescheduling(result, view.Evaluation).ActionsFor(orders).ToList();
        var rows = orders
            .Take(MostLines)
            .Select(
                Html[] (order) =>
                    [
                        Ui.Text(order.Order),
                        Ui.Text(order.Supplier ?? order.Operation?.Name),
                        Ui.Text($"{order.Arrives}"),
                        Ui.Text(order.Quantity.Readable()),
                        Advice(actions.Find(action => ReferenceEquals(action.Order, order))),
                    ]
            );
        return Card(
            "Open supply orders",
            orders.Count,
            Ui.Table(["Order", "From", "Arrives", "#Quantity", "Advice"], rows)
        );
    }

    public Html CustomerOrders()
    {
        var lines = OrderStatus.AllOf(result).FindAll(line => line.Market.Item == item);
        var tables = new PeggingTables(view);
        var rows = lines
            .Take(MostLines)
            .Select(
                Html[] (line) =>
                    [
                        Ui.Text(line.Order.Order),
                        Ui.Text(line.Order.Customer),
                        Ui.Text($"{line.Order.Period}"),
                        Ui.Text(line.Order.Owed.Readable()),
                        Html.Of(
                            $"{Ui.Badge(line.Status, line.IsLate ? "bad" : "plain")} "
                                + $"{(line is { IsLate: true, CompleteIn: { } then } ? $"complete in {then}" : "")}"
                        ),
                        Html.If(!line.IsBeyondHorizon, Ui.Link(tables.OrderLink(line.Order), "What it waits for")),
                    ]
            );
        return Card(
            "Customer orders",
            lines.Count,
            Ui.Table(["Order", "Customer", "Due", "#Quantity", "Status", "Pegging"], rows)
        );
    }

    public Html Purposes() =>
        Pegging.Of(result) is { } pegging
            ? Page.Card("What each supply is for", new PeggingTables(view).Purposes(pegging.At(points)))
            : Html.None;

    private static Html Card(string title, int lines, Html table) =>
        Html.If(lines > 0, Page.Card(title, Html.Of($"{table}{Ui.Faint(Page.Showing(MostLines, lines, "line"))}")));

    private static Html Advice(OrderAction? action)
    {
        if (action is null)
        {
            return Ui.Faint("None");
        }

        var advice = action.To is { } to ? $"{action.Kind.Title()} to {to}" : action.Kind.Title();
        return Html.Of($"{Ui.Badge(advice, action.Kind == OrderActionKind.Expedite ? "bad" : "warn")} {action.Reason}");
    }
}
