using Planwright.Contracts.Supply;
using static Planwright.Contracts.Schemas.Columns;

namespace Planwright.Contracts.Schemas;

// The user's own scenarios. They are for one horizon, and end with it.
internal static partial class Schema
{
    public static TableSchema Scenarios { get; } =
        Table("scenarios", TableSide.Neither, dataset => dataset.Scenarios)
            .With(ScenarioName, row => row.Name)
            .With(Share("probability").Required().Called("prob"), row => row.Probability)
            .Ignoring("profit")
            .Dated(
                new DatedRows<GivenScenario>(
                    dataset => dataset.Scenarios,
                    (dataset, rows) => dataset with { Scenarios = rows }
                )
                {
                    Feed = null,
                    Backtest = InBacktest.Dropped,
                    OutlivesClose = (_, _) => false,
                    Demand = (row, change) => row with { Demand = [.. row.Demand.Select(change.Of)] },
                }
            )
            .Build();

    public static TableSchema DemandScenarios { get; } =
        Table("demand_scenarios", TableSide.Demand, dataset =>
                dataset.Scenarios.SelectMany(each => each.Demand, (each, row) => (each.Name, Demand: row))
            )
            .With(ScenarioName, row => row.Name)
            .WithMarket(row => row.Demand.Market)
            .With(RowPeriod, row => row.Demand.Period)
            .WithFigure(RowQuantity.Called("demand"), row => row.Demand.Quantity)
            .Build();

    public static TableSchema ProductionScenarios { get; } =
        Table("production_scenarios", TableSide.Supply, dataset =>
                dataset.Scenarios.SelectMany(each => each.Shortfalls, (each, row) => (each.Name, Shortfall: row))
            )
            .With(ScenarioName, row => row.Name)
            .WithOperation(row => row.Shortfall.Operation)
            .With(RowPeriod, row => row.Shortfall.Period)
            .WithFigure(Quantity("shortfall").Required(), row => row.Shortfall.Quantity)
            .Build();
}
