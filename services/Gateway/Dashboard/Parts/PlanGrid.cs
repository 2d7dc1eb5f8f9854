using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Gateway.Reports;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Dashboard.Parts;

internal enum GridMeasure
{
    Production,
    Stock,
    Demand,
    LostSales,
}

/// <summary>
/// A plan by period. Rows come in blocks, of which the script keeps only those near the view, so any size scrolls
/// alike.
/// </summary>
/// <param name="latest">The dataset as it is now, whose firm starts may be newer than the plan.</param>
internal sealed class PlanGrid(PlanView view, Dataset latest, GridMeasure measure, string? search, bool mayFirm)
{
    public const int Block = 50;

    private const double Negligible = 1e-6;
    private const double SeriousShortage = 0.05;

    private readonly RunResult result = view.Result;
    private readonly Network network = view.Result.Network;
    private readonly ILookup<int, ProjectedService> serviceOf = view.Result.Markets.ToLookup(
        market => market.Market.Item,
        market => view.Evaluation.Service[market.Index]
    );

    /// <param name="blockAddress">Of the block that starts at a row.</param>
    public Html Render(Func<int, string> blockAddress)
    {
        var rows = Rows();
        if (rows.Count == 0)
        {
            return Ui.Empty("Nothing matches", "Search for part of the name of an item, a site or an operation.");
        }

        var unit = Units.CommonTo(network.Items) ?? "each item's unit";
        var size = $"--periods: {result.Tree.Periods}; --letters: {result.Horizon.Last.ToString().Length}";
        var corner = $"{rows.Count.Counted("row")}, in {unit}";
        var periods = result.Periods.Select(time => Html.Of($"""<th scope="col">{$"{time.Period}"}</th>"""));
        var blocks = rows.Chunk(Block)
            .Select(
                (block, number) =>
                    Html.Of(
                        $"""
                        <tbody data-rows="{blockAddress(number * Block)}" style="--rows: {block.Length}">{(
                            number == 0 ? Render(block) : Html.None
                        )}</tbody>
                        """
                    )
            );
        return Html.Of(
            $"""
            <div class="card grid" data-scroll tabindex="0" role="region"
              aria-label="{measure.Title()} by period, in {unit}">
              <table style="{size}" aria-rowcount="{rows.Count + 1}">
                <thead><tr><th scope="col">{corner}</th>{periods}<th scope="col">{TotalHeading}</th></tr></thead>
                {blocks}
              </table>
            </div>
            """
        );
    }

    public Html RenderBlock(int from) => Render(Rows().Skip(from).Take(Block));

    private string TotalHeading => measure == GridMeasure.Stock ? "Mean" : "Total";

    private static string Figure(double value) =>
        Math.Abs(value) switch
        {
            < Negligible => "–",
            < 1 => value.Readable(),
            < 100 => $"{value:0.#}",
            _ => $"{value:N0}",
        };

    private static Html Cell(double value, string kind = "") =>
        Html.Of($"""<td class="{kind}" tabindex="-1">{Figure(value)}</td>""");

    private List<Row> Rows()
    {
        var rows = measure switch
        {
            GridMeasure.Production => ProductionRows(),
            GridMeasure.Stock => network.Points.Select((point, index) => StockRow(point, view.Evaluation.Stock[index])),
            _ => result.Markets.Select(market => MarketRow(market.Market, view.Evaluation.Service[market.Index])),
        };
        return [.. rows.Where(row => view.Matches(search, row.Item, row.Detail))];
    }

    private Html Render(IEnumerable<Row> rows) => Html.Of($"{rows.Select(Render)}");

    private Html Render(Row row)
    {
        var item = result.ItemName(row.Item);
        var address = view.ItemLink(item);
        var title = result.ItemTitle(row.Item);
        var detail = string.Join(" · ", new[] { network.Items[row.Item].Unit, row.Detail }.OfType<string>());
        return Html.Of(
            $"""
            <tr data-operation="{row.Operation}">
            <th scope="row">{Shortage(
                row.Item,
                address
            )}<a href="{address}" title="{title}">{title}</a><small>{detail}</small></th>
            {result.Periods.Select(time => row.Cell(time.Index))}{Cell(row.Total(), "total")}</tr>
            """
        );
    }

    /// <summary>A link to why the item runs short, if it does.</summary>
    private Html Shortage(int item, string address)
    {
        var lost = serviceOf[item].Sum(market => market.Lost.Sum());
        var share = lost / serviceOf[item].Sum(market => market.Demand.Sum());
        var tone = share < SeriousShortage ? "warn" : "bad";
        return Html.If(
            lost > Negligible,
            Html.Of(
                $"""
                <a class="badge {tone}" href="{address}" tabindex="-1" title="Why?">{(
                    share < 0.01 ? "<1%" : $"{100 * share:0}%"
                )} short</a>
                """
            )
        );
    }

    private static Row StockRow(StockPoint point, ProjectedStock stock) =>
        new(
            point.Item,
            point.Site,
            period =>
                Cell(
                    stock.Closing.Expected[period],
                    stock.Closing.Expected[period] < stock.Target?[period] - Negligible ? "below" : ""
                ),
            stock.Closing.Expected.Average
        );

    private Row MarketRow(Market market, ProjectedService service)
    {
        var figures = measure == GridMeasure.Demand ? service.Demand : service.Lost;
        return new(
            market.Item,
            market.Site,
            period => Cell(figures[period], service.Lost[period] > Negligible ? "lost" : ""),
            figures.Sum
        );
    }

    private IEnumerable<Row> ProductionRows()
    {
        var periods = result.Tree.Periods;
        var planned = new Schedule(result.Dataset, result.Tree.Periods);
        var isOpen = latest.Settings.CurrentPeriod == result.Tree.Start && latest.Network.HasShapeOf(network);
        var firm = isOpen ? new Schedule(latest, periods).Firm : planned.Firm;
        var frozen = new FrozenPeriods(result.Dataset, result.Options, planned, periods).Starts;
        var decided = view.Plan.FirmStarts(result.Tree);
        return network.Operations.Select(
            (operation, index) =>
                new Row(
                    network.Points[operation.Output].Item,
                    operation.Name + (network.Points[operation.Output].Site is { } site ? $" · {site}" : ""),
                    period => Start(index, period),
                    () => Enumerable.Range(0, periods).Sum(period => firm[index][period] ?? decided[index][period]),
                    operation.Name
                )
        );

        Html Start(int operation, int period)
        {
            var quantity = firm[operation][period] ?? decided[operation][period];
            var kind =
                firm[operation][period] is not null ? "firm"
                : frozen[operation][period] is not null ? "frozen"
                : "";
            var reserved = view.Plan.Reserved is null
                ? 0
                : view.Evaluation.Production[operation].Expected[period] - decided[operation][period];
            var extra = Html.If(
                reserved > Negligible,
                Html.Of($"""<small class="reserved" title="From reserve">+{Figure(reserved)}</small>""")
            );
            var edits = Html.If(
                mayFirm && isOpen,
                Html.Of($""" data-period="{$"{result.Tree.Start + period}"}" data-quantity="{$"{quantity:0.###}"}" """)
            );
            var figure = kind is "firm" && quantity == 0 ? "0" : Figure(quantity);
            return Html.Of($"""<td class="{kind}" title="{kind}" tabindex="-1"{edits}>{figure}{extra}</td>""");
        }
    }

    /// <summary>Its cells are worked out only if it is shown.</summary>
    private sealed record Row(
        int Item,
        string? Detail,
        Func<int, Html> Cell,
        Func<double> Total,
        string? Operation = null
    );
}
