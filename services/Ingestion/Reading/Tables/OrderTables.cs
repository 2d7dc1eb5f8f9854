using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Documents;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>Reads the demand that is no estimate: customer orders, backlog, and a planner's own figures.</summary>
internal sealed class OrderTables
{
    private readonly TableSet tables;
    private readonly DemandTables demand;
    private readonly List<(CellLocation Place, CustomerOrder Order)> orders = [];
    private readonly OrderedDictionary<(int Market, Period Period), double> closed = [];
    private readonly List<Backorder> backlog = [];
    private readonly List<(CellLocation Place, ForecastOverride Figure)> overrides = [];

    public OrderTables(TableSet tables, DemandTables demand, StockPoints points)
    {
        this.tables = tables;
        this.demand = demand;
        ReadOrders();
        ReadBacklog(points);
        ReadOverrides();
    }

    /// <summary>Where a plan starts that has no other demand to tell it from.</summary>
    public Period? FirstOpenPeriod =>
        closed.Keys.Max(key => (Period?)key.Period) + 1
        ?? orders
            .Select(each => (Period?)each.Order.Period)
            .Concat(overrides.Select(each => (Period?)each.Figure.Period))
            .Min();

    /// <summary>
    /// Whether the orders have only past lines and nothing that says they are open, and so are a history of sales.
    /// </summary>
    public static bool AreHistory(TableSet tables, Func<Period?> current)
    {
        var rows = tables.Rows(Schema.Orders);
        return tables.Has(Schema.Orders)
            && rows.All(row => row.IsBlank("status") && row.IsBlank("closed") && row.IsBlank("late_cost"))
            && (current() is not { } now || !rows.Any(row => DocumentLines.PeriodOf(row) >= now));
    }

    public Dataset Into(Dataset dataset) =>
        dataset with
        {
            Orders = orders.ConvertAll(each => each.Order),
            Backlog = backlog,
            Overrides = overrides.ConvertAll(each => each.Figure),
        };

    /// <summary>Closed lines are history, but for the periods of a history that has them already.</summary>
    public Dataset WithClosedLines(Dataset dataset)
    {
        if (closed.Count == 0)
        {
            return dataset;
        }

        var first = dataset.DemandHistory.Min(row => (Period?)row.Period);
        var last = dataset.DemandHistory.Max(row => (Period?)row.Period);
        var added = closed
            .Where(line => !(line.Key.Period >= first && line.Key.Period <= last))
            .Select(line => new Demand(line.Key.Market, line.Key.Period, line.Value));
        return dataset with { DemandHistory = [.. dataset.DemandHistory, .. DemandTables.NetOfReturns(added)] };
    }

    public void WarnOfPastRows(Settings settings)
    {
        var now = settings.CurrentPeriod;
        var overdue = orders.FindAll(each => each.Order.Period < now && each.Order.Owed > 0);
        if (overdue is [var (first, _), ..])
        {
            tables.Findings.Warn(
                first.In("period"),
                $"{overdue.Count.Counted("order line")} {(overdue.Count == 1 ? "is" : "are")} overdue, "
                    + $"and due in {now}.",
                "Give the status closed to any that has been delivered."
            );
        }

        foreach (var (place, _) in overrides.Where(each => each.Figure.Period < now))
        {
            tables.Findings.Warn(
                place.In("period"),
                $"This is before the current period, {now}, and is not planned with.",
                "Remove the row."
            );
        }
    }

    private void ReadOrders()
    {
        foreach (var row in tables.Rows(Schema.Orders))
        {
            var status = DocumentLines.StatusOf(row);
            if (row.Number("quantity") < 0)
            {
                row.Warn(
                    "quantity",
                    "A negative line is taken for a return, and is left out.",
                    "Remove the row to ignore it."
                );
                continue;
            }

            if (
                (demand.MarketOf(row), DocumentLines.PeriodOf(row), DocumentLines.QuantitiesOf(row, "shipped"))
                is not
                ({ } market, { } period, var (quantity, shipped))
            )
            {
                continue;
            }

            var order = new CustomerOrder(market, period, quantity)
            {
                Order = row.Name("order"),
                Customer = row.Name("customer"),
                Shipped = status == LineStatus.Open ? shipped : quantity,
                LateCost = row.Amount("late_cost"),
                Priority = Vocabulary.RankOf(row.Text("priority")) ?? row.Number("priority"),
            };

            // In a batch, a line that owes nothing removes the stored one. Its sales come in their own table.
            if (order.Owed > 0 || tables.IsBatch)
            {
                orders.Add((row.Place, order));
            }
            else
            {
                closed[(market, period)] = closed.GetValueOrDefault((market, period)) + quantity;
            }
        }
    }

    private void ReadBacklog(StockPoints points)
    {
        var unique = new UniqueRows<int>("item and site");
        foreach (var row in tables.Rows(Schema.Backlog))
        {
            if (
                (demand.MarketOf(row), row.Amount("quantity")) is not ({ } market, { } quantity)
                || !unique.Admit(market, row, "item")
            )
            {
                continue;
            }

            if (points.Items[demand.Markets[market].Item].BackorderCost is null)
            {
                row.Fault(
                    "item",
                    "The item has no backorder_cost, so its demand does not wait.",
                    "Give it one, or list what is owed in orders."
                );
            }

            backlog.Add(new Backorder(market, quantity));
        }
    }

    private void ReadOverrides()
    {
        var unique = new UniqueRows<(int, Period)>("item, site and period");
        foreach (var row in tables.Rows(Schema.Overrides))
        {
            if (
                (demand.MarketOf(row), row.Period("period"), row.Amount("quantity"))
                    is ({ } market, { } period, { } quantity)
                && unique.Admit((market, period), row, "period")
            )
            {
                overrides.Add((row.Place, new ForecastOverride(market, period, quantity, row.Label("note"))));
            }
        }
    }
}
