namespace Planwright.Ingestion.Reading;

internal sealed class TableSchema(string name, string[] required, string[] optional, string? figure = null)
{
    public string Name => name;

    public string[] Required => required;

    /// <summary>
    /// The column that fills the cells when the table has a column per period; null if it cannot be laid out so.
    /// </summary>
    public string? Figure => figure;

    public IEnumerable<string> Columns => required.Concat(optional);
}

/// <summary>The tables of a dataset and their columns.</summary>
internal static class Schema
{
    public static TableSchema Settings { get; } = new("settings", ["name", "value"], []);

    public static TableSchema Items { get; } = new("items", ["item"], ["price", "shortage_cost"]);

    public static TableSchema Sites { get; } = new("sites", ["site"], ["storage_capacity"]);

    public static TableSchema Stock { get; } =
        new(
            "stock",
            ["item"],
            [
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
            ]
        );

    public static TableSchema Operations { get; } =
        new(
            "operations",
            ["operation", "item"],
            ["site", "lead_time", "unit_cost", "setup_cost", "min_quantity", "max_quantity", "to_order"]
        );

    public static TableSchema Bom { get; } = new("bom", ["operation", "item"], ["site", "quantity"]);

    public static TableSchema Resources { get; } =
        new("resources", ["resource", "capacity"], ["overtime_capacity", "overtime_cost"]);

    public static TableSchema Calendar { get; } =
        new("calendar", ["resource", "period"], ["capacity", "overtime_capacity"], "capacity");

    public static TableSchema Loads { get; } = new("loads", ["operation", "resource"], ["per_unit", "setup_time"]);

    public static TableSchema Receipts { get; } = new("receipts", ["period", "item", "quantity"], ["site"], "quantity");

    public static TableSchema StockCounts { get; } =
        new("stock_counts", ["period", "item", "quantity"], ["site"], "quantity");

    public static TableSchema Firm { get; } = new("firm", ["period", "operation", "quantity"], [], "quantity");

    public static TableSchema Forecasts { get; } =
        new("forecasts", ["period", "item", "quantity"], ["made_in", "site", "std_dev"], "quantity");

    public static TableSchema DemandHistory { get; } =
        new("demand_history", ["period", "item", "quantity"], ["site"], "quantity");

    public static TableSchema ProductionHistory { get; } =
        new("production_history", ["period", "operation", "planned", "actual"], []);

    public static TableSchema Scenarios { get; } = new("scenarios", ["scenario", "probability"], []);

    public static TableSchema DemandScenarios { get; } =
        new("demand_scenarios", ["scenario", "period", "item", "quantity"], ["site"], "quantity");

    public static TableSchema ProductionScenarios { get; } =
        new("production_scenarios", ["scenario", "period", "operation", "shortfall"], [], "shortfall");

    public static TableSchema PastPlans { get; } =
        new("past_plans", ["made_in", "period", "operation", "quantity"], [], "quantity");

    public static TableSchema PreviousProduction { get; } =
        new("previous_production", ["period", "operation", "quantity"], []);

    public static TableSchema PreviousReserves { get; } =
        new("previous_reserves", ["period", "family", "resource", "quantity"], []);

    public static TableSchema PreviousFamilies { get; } = new("previous_families", ["family", "item"], []);

    public static IReadOnlyList<TableSchema> All { get; } =
    [
        Settings,
        Items,
        Sites,
        Stock,
        Operations,
        Bom,
        Resources,
        Calendar,
        Loads,
        Receipts,
        StockCounts,
        Firm,
        Forecasts,
        DemandHistory,
        ProductionHistory,
        Scenarios,
        DemandScenarios,
        ProductionScenarios,
        PastPlans,
        PreviousProduction,
        PreviousReserves,
        PreviousFamilies,
    ];

    public static IReadOnlyList<TableSchema> Demand { get; } = [Forecasts, DemandScenarios, DemandHistory];

    public static IReadOnlyList<TableSchema> Supply { get; } =
    [.. All.Except([Settings, Items, Scenarios, PreviousProduction, PreviousReserves, PreviousFamilies, .. Demand])];

    /// <summary>The tables whose rows for one period add up.</summary>
    public static IReadOnlyList<TableSchema> Summed { get; } = [Forecasts, DemandHistory, ProductionHistory, Receipts];

    public static IReadOnlyList<TableSchema> Fed { get; } = [.. Summed, Stock, StockCounts, Firm, Calendar];

    public static bool IsPeriod(string column) => column is "period" or "made_in";

    /// <summary>Whether a column says what its row is about, in a name or a period.</summary>
    public static bool IsKey(string column) =>
        IsPeriod(column) || column is "name" or "item" or "site" or "operation" or "resource" or "scenario";

    public static int Position(string table) => All.TakeWhile(schema => schema.Name != table).Count();

    /// <summary>Names of settings match in any letter case, with spaces or dashes for underscores.</summary>
    public static string Canonical(string name) =>
        string.Join(
            '_',
            name.ToLowerInvariant().Split([' ', '\u00a0', '\t', '-', '_'], StringSplitOptions.RemoveEmptyEntries)
        );
}
