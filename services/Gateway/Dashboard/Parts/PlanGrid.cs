using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Gateway.Reports;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Dashboard.Parts;

/// <summary>
/// A plan by period. Rows come in blocks, of which the script keeps only those near the view, so any size scrolls
/// alike.
/// </summary>
/// <param name="latest">
/// The dataset as it is now, whose firm starts may be newer than the plan. Null for a plan that is not the latest.
/// </param>
internal sealed class PlanGrid(PlanView view, Dataset? latest, GridQuery query, bool mayPlan)
{
    public const int Block = 50;

    private const int LettersOfFraction = 7;
    private const double Negligible = 1e-6;
    private const double SeriousShortage = 0.05;

    private readonly GridMeasure measure = query.Measure;
    private readonly RunResult result = view.Result;
    private readonly Network network = view.Result.Network;
    private readonly ILookup<int, ProjectedService> serviceOf = view.Result.Markets.ToLookup(
        market => market.Market.Item,
        market => view.Evaluation.Service[market.Index]
    );

    /// <summary>Only the latest plan can be changed, and only while its period is open.</summary>
    public bool MayFirm => mayPlan && Open is not null;

    private Dataset? Open =>
        latest?.Settings.CurrentPeriod == result.Tree.Start && latest.Network.HasShapeOf(network) ? latest : null;

    public Html Render()
    {
        var rows = Rows();
        if (rows.Count == 0)
        {
            return query is { Short: true, Q: null or "" }
                ? Ui.Empty("Nothing runs short", "This plan expects to serve all demand.")
                : Ui.Empty("Nothing matches", "Search for part of the name of an item, a site or an operation.");
        }

        var unit = Units.CommonTo(network.Items) ?? "each item's unit";
        var corner = $"{rows.Count.Counted("row")}, in {unit}";
        var periods = result.Periods.Select(time => Heading($"{time.Period}", $"{time.Period}"));
        var total = Heading(TotalHeading, GridQuery.ByTotal);
        var blocks = rows.Chunk(Block)
            .Select(
                (block, number) =>
                    Html.Of(
                        $"""
                        <tbody data-rows="{BlockAddress(number * Block)}" style="--rows: {block.Length}">{(
                            number == 0 ? Render(block) : Html.None
                        )}</tbody>
                        """
                    )
            );
        return Html.Of(
            $"""
            <div class="card grid" data-scroll tabindex="0" role="region" style="{Widths(rows)}"
              aria-label="{measure.Title()} by period, in {unit}">
              <table aria-rowcount="{rows.Count + 1}">
                <thead><tr>{Heading(corner, GridQuery.ByItem)}{periods}{total}</tr></thead>
                {blocks}
              </table>
            </div>
            """
        );
    }

    public Html RenderBlock(int from) => Render(Rows().Skip(from).Take(Block));

    private string TotalHeading => $"{(measure == GridMeasure.Stock ? "Mean" : "Total")} of {result.Tree.Periods}";

    private static string Figure(double value) =>
        Math.Abs(value) switch
        {
            < Negligible => "–",
            < 1 => value.Readable(),
            < 100 => $"{value:0.#}",
            _ => $"{value:N0}",
        };

    /// <summary>What a planner has firmed or freed since. It stands beside the plan's own figure.</summary>
    private static Html Pending(double? firm) =>
        Html.Of($"""<small class="pending" title="In the next plan">→ {firm?.Readable() ?? "free"}</small>""");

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
        return
        [
            .. Sorted(
                rows.Where(row => view.Matches(query.Q, row.Item, row.Detail))
                    .Where(row => query.Short != true || ShareShort(row.Item) > 0)
            ),
        ];
    }

    /// <summary>In the dataset's own order, unless the query names a column that this plan has.</summary>
    private IEnumerable<Row> Sorted(IEnumerable<Row> rows)
    {
        var period = result.Periods.Select(time => $"{time.Period}").ToList().IndexOf(query.SortedBy ?? "");
        return query.SortedBy switch
        {
            GridQuery.ByItem => By(row => result.ItemTitle(row.Item), StringComparer.OrdinalIgnoreCase),
            GridQuery.ByTotal => By(Total),
            GridQuery.ByShortage => By(row => ShareShort(row.Item)),
            _ => period < 0 ? rows : By(row => row.Value(period)),
        };

        IEnumerable<Row> By<T>(Func<Row, T> key, IComparer<T>? comparer = null) =>
            query.IsDescending ? rows.OrderByDescending(key, comparer) : rows.OrderBy(key, comparer);
    }

    /// <summary>In letters, over all rows, so that no digit is cut off in a block that comes later.</summary>
    private string Widths(List<Row> rows)
    {
        var largest = rows.Max(row => result.Periods.Max(time => row.Value(time.Index)));
        int[] letters = [LettersOfFraction, Figure(largest).Length, $"{result.Horizon.Last}".Length];
        var total = Math.Max(LettersOfFraction, Figure(rows.Max(Total)).Length);
        return $"--periods: {result.Tree.Periods}; --letters: {letters.Max()}; --total-letters: {total}";
    }

    private double Total(Row row)
    {
        var values = result.Periods.Select(time => row.Value(time.Index));
        return measure == GridMeasure.Stock ? values.Average() : values.Sum();
    }

    private double ShareShort(int item) =>
        serviceOf[item].Sum(market => market.Lost.Sum()) is > Negligible and var lost
            ? lost / serviceOf[item].Sum(market => market.Demand.Sum())
            : 0;

    /// <summary>It names the plan, so that a newer one cannot slip its rows in among these.</summary>
    private string BlockAddress(int from) =>
        Links.Dataset(
            view.Run.Dataset,
            "plan/rows",
            [.. (query with { Run = view.Run.Id }).Fields, ("from", from), ("follows", view.IsKept ? null : "true")]
        );

    private Html Heading(string text, string column)
    {
        var order =
            query.SortedBy != column ? "none"
            : query.IsDescending ? "descending"
            : "ascending";
        var address = Links.Dataset(view.Run.Dataset, "plan", query.SortingBy(column).Fields);
        return Html.Of($"""<th scope="col" aria-sort="{order}"><a href="{address}" title="Sort">{text}</a></th>""");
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
            {result.Periods.Select(time => row.Cell(time.Index))}{Cell(Total(row), "total")}</tr>
            """
        );
    }

    /// <summary>A link to why the item runs short, if it does.</summary>
    private Html Shortage(int item, string address)
    {
        var share = ShareShort(item);
        var tone = share < SeriousShortage ? "warn" : "bad";
        return Html.If(
            share > 0,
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
            period => stock.Closing.Expected[period]
        );

    private Row MarketRow(Market market, ProjectedService service)
    {
        var figures = measure == GridMeasure.Demand ? service.Demand : service.Lost;
        return new(
            market.Item,
            market.Site,
            period => Cell(figures[period], service.Lost[period] > Negligible ? "lost" : ""),
            period => figures[period]
        );
    }

    private IEnumerable<Row> ProductionRows()
    {
        var periods = result.Tree.Periods;
        var planned = new Schedule(result.Dataset, result.Tree.Periods);
        var firm = planned.Firm;
        var firmToday = Open is { } open ? new Schedule(open, periods).Firm : firm;
        var frozen = new FrozenPeriods(result.Dataset, result.Options, planned, periods).Starts;
        var decided = view.Plan.FirmStarts(result.Tree);
        return network.Operations.Select(
            (operation, index) =>
                new Row(
                    network.Points[operation.Output].Item,
                    operation.Name + (network.Points[operation.Output].Site is { } site ? $" · {site}" : ""),
                    period => Start(index, period),
                    period => firm[index][period] ?? decided[index][period],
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
            var today = firmToday[operation][period];
            var note = today == firm[operation][period] ? extra : Pending(today);
            var edits = Html.If(
                MayFirm,
                Html.Of(
                    $""" data-period="{$"{result.Tree.Start + period}"}" """
                        + $"""data-quantity="{$"{today ?? quantity:0.#########}"}" """
                        + $"""{(today is null ? "" : "data-firm")}"""
                )
            );
            var figure = kind is "firm" && quantity == 0 ? "0" : Figure(quantity);
            return Html.Of($"""<td class="{kind}" title="{kind}" tabindex="-1"{edits}>{figure}{note}</td>""");
        }
    }

    /// <summary>Its cells are worked out only if it is shown.</summary>
    private sealed record Row(
        int Item,
        string? Detail,
        Func<int, Html> Cell,
        Func<int, double> Value,
        string? Operation = null
    );
}
