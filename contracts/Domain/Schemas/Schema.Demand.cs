using Planwright.Contracts.Supply;
using static Planwright.Contracts.Schemas.Columns;

namespace Planwright.Contracts.Schemas;

// Demand as it was, and as it is expected.
internal static partial class Schema
{
    public static TableSchema Forecasts { get; } =
        Table("forecasts", TableSide.Demand, dataset => dataset.Forecasts)
            .Called("forecast, demand forecast, demand forecasts, sales forecast, sales forecasts, demand plan")
            .WithMarket(row => row.Market)
            .With(MadeIn, row => row.MadeIn)
            .With(RowPeriod, row => row.Period)
            .WithFigure(RowQuantity.Called("forecast qty, forecast quantity, forecast, demand"), row => row.Quantity)
            .With(Quantity("std_dev").Called("standard deviation, stdev, sd, sigma"), row => row.StdDev)
            .Dated(
                new DatedRows<Forecast>(
                    dataset => dataset.Forecasts,
                    (dataset, rows) => dataset with { Forecasts = rows }
                )
                {
                    Feed = ForecastEditions.Feed,
                    Backtest = InBacktest.Kept,
                    OutlivesClose = (_, _) => true,
                    Demand = (row, change) => change.Of(row),
                }
            )
            .Build();

    public static TableSchema DemandHistory { get; } =
        Table("demand_history", TableSide.Demand, dataset => dataset.DemandHistory)
            .Called(
                "sales history, sales, history, actuals, actual demand, actual sales, historical demand, order history"
            )
            .WithMarket(row => row.Market)
            .With(RowPeriod, row => row.Period)
            .WithFigure(
                RowQuantity.Called(
                    "units sold, qty sold, quantity sold, sales qty, sales quantity, sales units, sales volume, "
                        + "order qty, order quantity, qty, units, volume, demand, sold, actual, actuals, sales"
                ),
                row => row.Quantity
            )
            .With(YesOrNo("in_stock"), row => !row.IsOutOfStock)
            .Dated(
                new DatedRows<Demand>(
                    dataset => dataset.DemandHistory,
                    (dataset, rows) => dataset with { DemandHistory = rows }
                )
                {
                    Feed = FeedRules.Totals(
                        (Demand row) => (row.Market, row.Period),
                        (earlier, row) =>
                            row with
                            {
                                Quantity = earlier.Quantity + row.Quantity,
                                IsOutOfStock = earlier.IsOutOfStock || row.IsOutOfStock,
                            }
                    ),
                    Backtest = InBacktest.Kept,
                    OutlivesClose = (_, _) => true,
                    Demand = (row, change) => change.Of(row),
                }
            )
            .Dated(
                new DatedRows<Demand>(
                    dataset => dataset.ExcessReturns,
                    (dataset, rows) => dataset with { ExcessReturns = rows }
                )
                {
                    Feed = null,
                    Backtest = InBacktest.Kept,
                    OutlivesClose = (_, _) => true,
                    Demand = (row, change) => change.Of(row),
                }
            )
            .Build();
}
