using System.Globalization;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Results;

/// <summary>A dataset as the tables that it could be uploaded as again, to the last digit.</summary>
internal sealed class DatasetTables(Dataset dataset)
{
    private readonly Network network = dataset.Network;

    public ResultTable Forecasts =>
        new(
            "forecasts",
            ["item", "site", "made_in", "period", "quantity", "std_dev"],
            dataset.Forecasts.Select(
                Cell[] (row) => [.. Market(row.Market), new(Period: row.MadeIn), row.Period, row.Quantity, row.StdDev]
            )
        );

    public ResultTable DemandHistory =>
        new(
            "demand_history",
            ["item", "site", "period", "quantity"],
            dataset.DemandHistory.Select(Cell[] (row) => [.. Market(row.Market), row.Period, row.Quantity])
        );

    /// <summary>Tables with no rows are left out.</summary>
    public static List<NamedFile> AsFiles(params IEnumerable<ResultTable> tables) =>
        [
            .. tables
                .Where(table => table.Rows.Any())
                .Select(table => new NamedFile($"{table.Name}.csv", table.ToCsv(exact: true))),
        ];

    public List<NamedFile> Files() =>
        AsFiles([Settings(), .. Supply(), .. Dated(), Forecasts, DemandHistory, .. Scenarios(), .. Previous()]);

    private ResultTable Settings()
    {
        var settings = dataset.Settings;
        var values = new Dictionary<string, string>(settings.Conventions.Concat(settings.Options))
        {
            ["current_period"] = $"{settings.CurrentPeriod}",
            ["period_length"] = settings.CurrentPeriod.Kind.Spelt(),
            ["horizon"] = $"{settings.Horizon}",
            ["season_length"] = $"{settings.SeasonLength}",
            ["orders_known"] = settings.OrdersKnown ? "yes" : "no",
            ["decimal_mark"] = "point",
        };
        return new("settings", ["name", "value"], values.Select(Cell[] (each) => [each.Key, Value(each.Value)]));

        // As text, a negative number would be escaped as if it were a formula.
        static Cell Value(string text) =>
            text is ['-', ..] && double.TryParse(text, CultureInfo.InvariantCulture, out var number)
                ? number
                : (Cell)text;
    }

    private ResultTable[] Supply() =>
        [
            new(
                "items",
                ["item", "price", "shortage_cost"],
                network.Items.Select(Cell[] (item) => [item.Name, item.Price, item.ShortageCost])
            ),
            new(
                "sites",
                ["site", "storage_capacity"],
                network.Sites.Select(Cell[] (site) => [site.Name, site.StorageCapacity])
            ),
            new(
                "stock",
                [
                    "item",
                    "site",
                    "on_hand",
                    "holding_cost",
                    "overflow_cost",
                    "max_stock",
                    "safety_stock",
                    "below_target_cost",
                    "above_target_cost",
                    "service_level",
                    "max_service_time",
                ],
                network.Points.Select(
                    Cell[] (point, index) =>
                        [
                            .. Point(index),
                            point.OnHand,
                            point.HoldingCost,
                            point.OverflowCost,
                            point.MaxStock,
                            point.SafetyStock,
                            point.BelowTargetCost,
                            point.AboveTargetCost,
                            point.ServiceLevel,
                            point.MaxServiceTime,
                        ]
                )
            ),
            new(
                "operations",
                [
                    "operation",
                    "item",
                    "site",
                    "lead_time",
                    "unit_cost",
                    "setup_cost",
                    "min_quantity",
                    "max_quantity",
                    "to_order",
                ],
                network.Operations.Select(
                    Cell[] (each) =>
                        [
                            each.Name,
                            .. Point(each.Output),
                            each.LeadTime,
                            each.UnitCost,
                            each.SetupCost,
                            each.MinQuantity,
                            each.MaxQuantity,
                            each.ToOrder ? "yes" : "no",
                        ]
                )
            ),
            new(
                "bom",
                ["operation", "item", "site", "quantity"],
                network.Operations.SelectMany(
                    each => each.Inputs,
                    Cell[] (each, input) => [each.Name, .. Point(input.Point), input.Quantity]
                )
            ),
            new(
                "resources",
                ["resource", "capacity", "overtime_capacity", "overtime_cost"],
                network.Resources.Select(
                    Cell[] (each) => [each.Name, each.Capacity, each.OvertimeCapacity, each.OvertimeCost]
                )
            ),
            new(
                "loads",
                ["operation", "resource", "per_unit", "setup_time"],
                network.Operations.SelectMany(
                    each => each.Loads,
                    Cell[] (each, load) => [each.Name, Resource(load.Resource), load.PerUnit, load.SetupTime]
                )
            ),
        ];

    private ResultTable[] Dated() =>
        [
            new(
                "calendar",
                ["resource", "period", "capacity", "overtime_capacity"],
                dataset.Calendar.Select(
                    Cell[] (row) => [Resource(row.Resource), row.Period, row.Capacity, row.OvertimeCapacity]
                )
            ),
            new(
                "receipts",
                ["item", "site", "period", "quantity"],
                dataset.Receipts.Select(Cell[] (row) => [.. Point(row.Point), row.Period, row.Quantity])
            ),
            new(
                "stock_counts",
                ["item", "site", "period", "quantity"],
                dataset.StockCounts.Select(Cell[] (row) => [.. Point(row.Point), row.Period, row.Quantity])
            ),
            new(
                "firm",
                ["operation", "period", "quantity"],
                dataset.Firm.Select(Cell[] (row) => [Operation(row.Operation), row.Period, row.Quantity])
            ),
            new(
                "production_history",
                ["operation", "period", "planned", "actual"],
                dataset.ProductionHistory.Select(
                    Cell[] (row) => [Operation(row.Operation), row.Period, row.Planned, row.Actual]
                )
            ),
            new(
                "past_plans",
                ["operation", "made_in", "period", "quantity"],
                dataset.PastPlans.Select(
                    Cell[] (row) => [Operation(row.Operation), row.MadeIn, row.Period, row.Quantity]
                )
            ),
        ];

    private ResultTable[] Scenarios() =>
        [
            new(
                "scenarios",
                ["scenario", "probability"],
                dataset.Scenarios.Select(Cell[] (each) => [each.Name, each.Probability])
            ),
            new(
                "demand_scenarios",
                ["scenario", "item", "site", "period", "quantity"],
                dataset.Scenarios.SelectMany(
                    each => each.Demand,
                    Cell[] (each, row) => [each.Name, .. Market(row.Market), row.Period, row.Quantity]
                )
            ),
            new(
                "production_scenarios",
                ["scenario", "operation", "period", "shortfall"],
                dataset.Scenarios.SelectMany(
                    each => each.Shortfalls,
                    Cell[] (each, row) => [each.Name, Operation(row.Operation), row.Period, row.Quantity]
                )
            ),
        ];

    private ResultTable[] Previous() =>
        dataset.Previous is not { } plan
            ? []
            :
            [
                new(
                    "previous_production",
                    ["period", "operation", "quantity"],
                    plan.Starts.Select(Cell[] (row) => [row.Period, row.Operation, row.Quantity])
                ),
                new(
                    "previous_reserves",
                    ["period", "family", "resource", "quantity"],
                    plan.Reserves.Select(Cell[] (row) => [row.Period, row.Family, row.Resource, row.Quantity])
                ),
                new(
                    "previous_families",
                    ["family", "item"],
                    plan.Families.Select(Cell[] (row) => [row.Family, row.Item])
                ),
            ];

    private Cell[] Point(int point) => [network.Items[network.Points[point].Item].Name, network.Points[point].Site];

    private Cell[] Market(int market) =>
        [network.Items[network.Markets[market].Item].Name, network.Markets[market].Site];

    private string Operation(int operation) => network.Operations[operation].Name;

    private string Resource(int resource) => network.Resources[resource].Name;
}
