using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>Reads the dated tables of the supply side.</summary>
internal sealed class SupplyTables
{
    private readonly TableSet tables;
    private readonly List<(CellLocation Place, Period Period)> commitments = [];
    private readonly UniqueRows<(int, Period)> counted = new("item, site and period");

    public SupplyTables(TableSet tables, StockPoints points, OperationTables operations)
    {
        this.tables = tables;
        ReadCalendar(operations);
        ReadReceipts(points);
        ReadStockCounts(points);
        ReadFirm(operations);
        ReadProductionHistory(operations);
        ReadPastPlans(operations);
    }

    public List<CalendarEntry> Calendar { get; } = [];

    public List<Receipt> Receipts { get; } = [];

    public List<StockCount> StockCounts { get; } = [];

    public List<FirmStart> Firm { get; } = [];

    public List<ProductionReport> ProductionHistory { get; } = [];

    public List<PastStart> PastPlans { get; } = [];

    public Dataset Into(Dataset dataset) =>
        dataset with
        {
            Calendar = Calendar,
            Receipts = Receipts,
            StockCounts = StockCounts,
            Firm = Firm,
            ProductionHistory = ProductionHistory,
            PastPlans = PastPlans,
        };

    public void WarnOfPastRows(Settings settings)
    {
        foreach (var (place, _) in commitments.Where(row => row.Period < settings.CurrentPeriod))
        {
            tables.Findings.Warn(
                place.In("period"),
                $"This is before the current period, {settings.CurrentPeriod}, and is not planned with.",
                place.Table == Schema.StockCounts.Name
                    ? "Give a count for the current period."
                    : "If the goods are still to come, list them in receipts under the period that they will arrive in."
            );
        }
    }

    /// <summary>In a batch, the stock table is a count for the start of the current period.</summary>
    public void ReadStockOnHand(StockPoints points, Period now)
    {
        foreach (var row in tables.Rows(Schema.Stock))
        {
            if (row.IsBlank("on_hand"))
            {
                row.Fault("on_hand", "The count is missing.", "Fill it in, or remove the row.");
            }

            foreach (
                var column in Schema
                    .Stock.Columns.Except(["item", "site", "on_hand"])
                    .Where(column => !row.IsBlank(column))
            )
            {
                row.Warn(column, "A batch changes only on_hand.", "Upload the dataset to change this.");
            }

            Count(row, points.Destination(row), now, StockRow.OnHand(row, "on_hand"));
        }
    }

    private void ReadStockCounts(StockPoints points)
    {
        foreach (var row in tables.Rows(Schema.StockCounts))
        {
            Count(row, points.Destination(row), row.Period("period"), StockRow.OnHand(row, "quantity"));
        }
    }

    private void Count(Row row, int? point, Period? period, double quantity)
    {
        if ((point, period) is ({ } at, { } when) && counted.Admit((at, when), row, "item"))
        {
            StockCounts.Add(new StockCount(at, when, quantity));
            commitments.Add((row.Place, when));
        }
    }

    private void ReadCalendar(OperationTables operations)
    {
        if (tables.Periods.IsDaily(Schema.Calendar, "period"))
        {
            // One holiday would otherwise shut its whole month.
            tables.Findings.Fault(
                new(Schema.Calendar.Name, null, "period"),
                $"The calendar has single days, but the dataset counts in {tables.Periods.Unit.Noun()}s.",
                "Give the capacity of each whole period."
            );
            return;
        }

        var unique = new UniqueRows<(int, Period)>("resource and period");
        foreach (var row in tables.Rows(Schema.Calendar))
        {
            var cells = (
                operations.ResourceNames.Find(row),
                row.Period("period"),
                row.Amount("capacity"),
                row.Amount("overtime_capacity")
            );
            if (
                cells is ({ } resource, { } period, var capacity, var overtime)
                && unique.Admit((resource, period), row, "period")
            )
            {
                Calendar.Add(new CalendarEntry(resource, period, capacity, overtime));
            }
        }
    }

    private void ReadReceipts(StockPoints points)
    {
        foreach (var row in tables.Rows(Schema.Receipts))
        {
            if (
                (points.Destination(row), row.Period("period"), row.Amount("quantity")) is
                ({ } point, { } period, { } quantity)
            )
            {
                Receipts.Add(new Receipt(point, period, quantity));
                commitments.Add((row.Place, period));
            }
        }
    }

    private void ReadFirm(OperationTables operations)
    {
        var unique = new UniqueRows<(int, Period)>("operation and period");
        foreach (var row in tables.Rows(Schema.Firm))
        {
            if (
                (operations.Find(row), row.Period("period"), row.Amount("quantity"))
                    is ({ } operation, { } period, { } quantity)
                && unique.Admit((operation, period), row, "period")
            )
            {
                Firm.Add(new FirmStart(operation, period, quantity));
                commitments.Add((row.Place, period));
            }
        }
    }

    private void ReadPastPlans(OperationTables operations)
    {
        var unique = new UniqueRows<(int, Period, Period)>("operation, made_in and period");
        foreach (var row in tables.Rows(Schema.PastPlans))
        {
            var cells = (operations.Find(row), row.Period("made_in"), row.Period("period"), row.Amount("quantity"));
            if (
                cells is ({ } operation, { } madeIn, { } period, { } quantity)
                && unique.Admit((operation, madeIn, period), row, "period")
            )
            {
                PastPlans.Add(new PastStart(operation, madeIn, period, quantity));
            }
        }
    }

    private void ReadProductionHistory(OperationTables operations)
    {
        foreach (var row in tables.Rows(Schema.ProductionHistory))
        {
            var cells = (operations.Find(row), row.Period("period"), row.Amount("planned"), row.Number("actual"));
            if (cells is ({ } operation, { } period, { } planned, { } actual))
            {
                ProductionHistory.Add(new ProductionReport(operation, period, planned, actual));
            }
        }
    }
}
