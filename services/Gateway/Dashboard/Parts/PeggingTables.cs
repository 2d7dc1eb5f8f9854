using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Gateway.Reports;
using Planwright.Gateway.Results;
using Planwright.Gateway.Results.Pegs;

namespace Planwright.Gateway.Dashboard.Parts;

/// <summary>Pegging both ways: what a supply is for, and what a customer order waits for.</summary>
internal sealed class PeggingTables(PlanView view)
{
    private const int MostSupplies = 200;
    private const int MostNeeds = 6;

    private readonly Network network = view.Result.Network;

    public string OrderLink(CustomerOrder order) =>
        view.Link(
            "order",
            ("item", view.Result.ItemName(network.Markets[order.Market].Item)),
            ("order", order.Order),
            ("due", order.Period)
        );

    public Html Purposes(IEnumerable<(Supply Supply, Peg Peg)> pegs)
    {
        var supplies = pegs.GroupBy(row => row.Supply, row => row.Peg).ToList();
        var hasSites = supplies.DistinctBy(supply => supply.Key.Point).Count() > 1;
        var rows = supplies
            .Take(MostSupplies)
            .Select(
                Html[] (supply) =>
                    [
                        Html.Of(
                            $"{Describe(supply.Key)}{(hasSites ? $", at {network.Points[supply.Key.Point].Site}" : "")}"
                        ),
                        Ui.Text(supply.Key.Kind == SupplyKind.Start ? $"{supply.Key.Period}" : ""),
                        Ui.Text(Arrival(supply.Key)),
                        Ui.Text(supply.Key.Quantity.Readable()),
                        Needs(supply),
                    ]
            );
        var summary = "Quantities are in this item's unit.";
        return Html.Of(
            $"""
            {Ui.Table(
                ["Supply", "#Starts", "#Arrives", "#Quantity", "It is for"],
                rows,
                "There is no stock, and nothing comes."
            )}
            {ResultCards.Caption(view, "pegging", summary + Page.Showing(MostSupplies, supplies.Count, "line"), 0, 0)}
            """
        );
    }

    /// <summary>A supply that arrives after the order is due is marked.</summary>
    public Html Sources(CustomerOrder order, IEnumerable<(Supply Supply, Peg Peg)> pegs)
    {
        var rows = pegs.Take(MostSupplies)
            .Select(
                Html[] (row) =>
                    [
                        Ui.Link(
                            view.ItemLink(view.Result.ItemName(ItemOf(row.Supply.Point))),
                            view.Result.PointTitle(row.Supply.Point)
                        ),
                        Describe(row.Supply),
                        Ui.Text(row.Supply.Kind == SupplyKind.Start ? $"{row.Supply.Period}" : ""),
                        row.Supply.Kind != SupplyKind.Stock && row.Supply.Arrives > order.Period
                            ? Html.Of($"{Ui.Badge("Too late", "bad")} {Arrival(row.Supply)}")
                            : Ui.Text(Arrival(row.Supply)),
                        Ui.Text(row.Peg.Quantity.In(network.Items[ItemOf(row.Supply.Point)].Unit)),
                        Ui.Faint(row.Supply.Quantity.Readable()),
                    ]
            );
        return Ui.Table(
            ["Item", "Supply", "#Starts", "#Arrives", "#It takes", "#Out of"],
            rows,
            "Nothing is delivered to it within the horizon."
        );
    }

    private static string Arrival(Supply supply) => supply.Kind == SupplyKind.Stock ? "" : $"{supply.Arrives}";

    private static Html Describe(Supply supply)
    {
        var what = supply switch
        {
            { Kind: SupplyKind.Stock, Expires: { } expires } => $"Stock, good until {expires}",
            { Kind: SupplyKind.Stock } => "Stock",
            { Kind: SupplyKind.Receipt } => $"Open order {supply.Order}".TrimEnd(),
            { Order: { } order } => $"Work order {order}",
            _ => $"Planned: {supply.Operation?.Name}",
        };
        return Html.Of($"{what} {Ui.Faint(supply.Supplier)}");
    }

    private int ItemOf(int point) => network.Points[point].Item;

    /// <summary>Each customer order by itself, and the periods of an item's other needs together.</summary>
    private Html Needs(IEnumerable<Peg> pegs)
    {
        var needs = pegs.GroupBy(peg =>
                (
                    peg.Need.Kind,
                    peg.Need.Order,
                    Item: ItemOf(peg.Need.Point),
                    Expires: peg.Need is { Kind: NeedKind.Excess, Period: not null }
                )
            )
            .OrderBy(need => need.Key.Kind)
            .ThenByDescending(need => need.Sum(peg => peg.Quantity))
            .ToList();
        var lines = needs
            .Take(MostNeeds)
            .Select(need => Html.Of($"<div>{need.Sum(peg => peg.Quantity).Readable()} {Purpose([.. need])}</div>"));
        var others = needs
            .Skip(MostNeeds)
            .GroupBy(need => need.Key.Kind)
            .Select(kind =>
                $"{kind.SelectMany(need => need).Sum(peg => peg.Quantity).Readable()} {Others(kind.Key, kind.Count())}"
            );
        return Html.Of($"{lines}{Ui.Faint(others.Listed())}");

        static string Others(NeedKind kind, int count) =>
            kind == NeedKind.Excess ? "in excess" : $"for {count.Counted($"further {kind.Spelt()}")}";
    }

    private Html Purpose(List<Peg> alike)
    {
        var need = alike[0].Need;
        var name = view.Result.ItemName(ItemOf(need.Point));
        var item = Ui.Link(view.ItemLink(name), name);
        var when = alike.Min(peg => peg.Need.Period) is { } first
            ? $"{new Span(first, alike.Max(peg => peg.Need.Period) ?? first)}"
            : null;
        return need switch
        {
            { Order: { } line } when view.Result.Dataset.Orders[line] is var order => Html.Of(
                $"for {Ui.Link(OrderLink(order), $"order {order.Order}".TrimEnd())} of {item}, due in {when}"
            ),
            { Kind: NeedKind.Forecast } => Html.Of($"for the forecast of {item} in {when}"),
            { Kind: NeedKind.Buffer } => Html.Of($"for the buffer of {item}"),
            _ => Html.Of(
                $"{Ui.Badge("Excess", "warn")} {(when is null ? "left over" : $"expires in {when}")} as {item}"
            ),
        };
    }
}
