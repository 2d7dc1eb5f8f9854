using Planwright.Contracts.Supply;
using static Planwright.Contracts.Schemas.Columns;

namespace Planwright.Contracts.Schemas;

// The dated tables of the supply side.
internal static partial class Schema
{
    public static TableSchema Calendar { get; } =
        Table("calendar", TableSide.Supply, dataset => dataset.Calendar)
            .WithResource(row => row.Resource)
            .With(RowPeriod, row => row.Period)
            .WithFigure(Capacity("capacity"), row => row.Capacity)
            .With(Capacity("overtime_capacity"), row => row.OvertimeCapacity)
            .Dated(
                new DatedRows<CalendarEntry>(
                    dataset => dataset.Calendar,
                    (dataset, rows) => dataset with { Calendar = rows }
                )
                {
                    Feed = FeedRules.Replace((CalendarEntry row) => (row.Resource, row.Period)),
                    Backtest = InBacktest.Kept,
                    OutlivesClose = (_, _) => true,
                    Demand = null,
                }
            )
            .Build();

    public static TableSchema Receipts { get; } =
        Table("receipts", TableSide.Supply, dataset => dataset.Receipts)
            .Called("receipt, scheduled receipts, purchase orders")
            .WithPoint(row => row.Point)
            .With(RowPeriod, row => row.Period)
            .WithFigure(RowQuantity, row => row.Quantity)
            .Dated(
                new DatedRows<Receipt>(dataset => dataset.Receipts, (dataset, rows) => dataset with { Receipts = rows })
                {
                    Feed = FeedRules.Lines((Receipt row) => (row.Point, row.Period)),
                    Backtest = InBacktest.Dropped,
                    OutlivesClose = (row, closed) => row.Period > closed,
                    Demand = null,
                }
            )
            .Build();

    public static TableSchema StockCounts { get; } =
        Table("stock_counts", TableSide.Supply, dataset => dataset.StockCounts)
            .WithPoint(row => row.Point)
            .With(RowPeriod, row => row.Period)
            .WithFigure(RowQuantity, row => row.Quantity)
            .Dated(
                new DatedRows<StockCount>(
                    dataset => dataset.StockCounts,
                    (dataset, rows) => dataset with { StockCounts = rows }
                )
                {
                    Feed = FeedRules.Replace((StockCount row) => (row.Point, row.Period)),
                    Backtest = InBacktest.Dropped,
                    OutlivesClose = (row, closed) => row.Period > closed,
                    Demand = null,
                }
            )
            .Build();

    public static TableSchema Firm { get; } =
        Table("firm", TableSide.Supply, dataset => dataset.Firm)
            .Called("firm orders, firm planned orders")
            .WithOperation(row => row.Operation)
            .With(RowPeriod, row => row.Period)
            .WithFigure(RowQuantity, row => row.Quantity)
            .Dated(
                new DatedRows<FirmStart>(dataset => dataset.Firm, (dataset, rows) => dataset with { Firm = rows })
                {
                    Feed = FeedRules.Replace((FirmStart row) => (row.Operation, row.Period)),
                    Backtest = InBacktest.Dropped,
                    OutlivesClose = (row, closed) => row.Period > closed,
                    Demand = null,
                }
            )
            .Build();

    public static TableSchema ProductionHistory { get; } =
        Table("production_history", TableSide.Supply, dataset => dataset.ProductionHistory)
            .WithOperation(row => row.Operation)
            .With(RowPeriod, row => row.Period)
            .With(Quantity("planned").Required(), row => row.Planned)
            .With(Quantity("actual").Required(), row => row.Actual)
            .Dated(
                new DatedRows<ProductionReport>(
                    dataset => dataset.ProductionHistory,
                    (dataset, rows) => dataset with { ProductionHistory = rows }
                )
                {
                    Feed = FeedRules.Lines((ProductionReport row) => (row.Operation, row.Period)),
                    Backtest = InBacktest.Kept,
                    OutlivesClose = (_, _) => true,
                    Demand = null,
                }
            )
            .Build();

    public static TableSchema PastPlans { get; } =
        Table("past_plans", TableSide.Supply, dataset => dataset.PastPlans)
            .WithOperation(row => row.Operation)
            .With(MadeIn.Required(), row => row.MadeIn)
            .With(RowPeriod, row => row.Period)
            .WithFigure(RowQuantity, row => row.Quantity)
            .Dated(
                new DatedRows<PastStart>(
                    dataset => dataset.PastPlans,
                    (dataset, rows) => dataset with { PastPlans = rows }
                )
                {
                    Feed = null,
                    Backtest = InBacktest.Kept,
                    OutlivesClose = (_, _) => true,
                    Demand = null,
                }
            )
            .Build();
}
