using System.Text.RegularExpressions;

namespace Planwright.Ingestion.Reading.Layout;

/// <summary>
/// What planners and their ERP systems call the tables and columns. Each list has its likeliest meaning first.
/// </summary>
internal static partial class Synonyms
{
    private const int LongestName = 100;

    private static readonly Dictionary<string, string> TableSynonyms = new()
    {
        ["settings"] = "setting, parameters, options, config, configuration",
        ["items"] = "item, products, skus, articles, materials, item master, material master",
        ["sites"] = "site, locations, plants, warehouses",
        ["stock"] = "stocks, inventory, stock on hand, on hand",
        ["operations"] = "operation, processes",
        ["bom"] = "boms, bill of materials, bills of materials, bill of material, recipes",
        ["resources"] = "resource, machines, lines, work centers, work centres, capacities",
        ["loads"] = "load, routing, routings",
        ["receipts"] = "receipt, scheduled receipts, purchase orders",
        ["firm"] = "firm orders, firm planned orders",
        ["forecasts"] = "forecast, demand forecast, demand forecasts, sales forecast, sales forecasts, demand plan",
        ["demand_history"] =
            "sales history, sales, history, actuals, actual demand, actual sales, historical demand, order history",
    };

    private static readonly Dictionary<string, string> ColumnSynonyms = new()
    {
        ["name"] = "setting, parameter, option, key",
        ["item"] =
            "sku, sku code, sku id, item code, item id, item no, item number, product code, product id, product no, "
            + "product number, "
            + "part number, part no, material number, material code, article number, article no, stock code, "
            + "product, material, article, part, item name, product name, code",
        ["site"] = "location, plant, warehouse, depot, dc, site code, site name, location code",
        ["period"] =
            "date, order date, sales date, invoice date, ship date, delivery date, due date, posting date, timestamp, "
            + "day, week, month, year month, year week, week starting, week ending",
        ["made_in"] = "made on, edition, forecast date, as of, snapshot date",
        ["quantity"] = "qty, units, volume",
        ["price"] = "unit price, sales price, selling price",
        ["shortage_cost"] = "stockout cost, lost sale cost",
        ["on_hand"] =
            "stock on hand, on hand qty, qty on hand, quantity on hand, opening stock, stock, inventory, quantity, qty",
        ["holding_cost"] = "carrying cost, storage cost",
        ["max_stock"] = "maximum stock",
        ["storage_capacity"] = "capacity",
        ["operation"] = "process",
        ["unit_cost"] = "cost per unit, variable cost, cost",
        ["setup_cost"] = "changeover cost, order cost",
        ["setup_time"] = "changeover time",
        ["min_quantity"] = "min qty, minimum quantity",
        ["max_quantity"] = "max qty, maximum quantity",
        ["resource"] = "machine, line, work center, work centre",
        ["std_dev"] = "standard deviation, stdev, sd, sigma",
        ["probability"] = "prob",
    };

    /// <summary>Words that mean a column in one table only.</summary>
    private static readonly Dictionary<(string Table, string Column), string> LocalSynonyms = new()
    {
        [("bom", "item")] = "component, ingredient, input",
        [("bom", "quantity")] = "qty per, quantity per, usage",
        [("forecasts", "quantity")] = "forecast qty, forecast quantity, forecast, demand",
        [("demand_scenarios", "quantity")] = "demand",
        [("demand_history", "quantity")] =
            "units sold, qty sold, quantity sold, sales qty, sales quantity, sales units, sales volume, "
            + "order qty, order quantity, qty, units, volume, demand, sold, actual, actuals, sales",
    };

    private static readonly string[] Prose = Keys(
        "notes, note, read me, guide, guidance, instructions, help, about, cover, info, license, licence"
    );

    private static readonly Dictionary<(TableSchema Table, string Column), string[]> Headings = Schema
        .All.SelectMany(table => table.Columns, (table, column) => (table, column))
        .ToDictionary(
            key => key,
            key =>
                Keys(
                    $"{key.column}, {LocalSynonyms.GetValueOrDefault((key.table.Name, key.column))}, "
                        + $"{ColumnSynonyms.GetValueOrDefault(key.column)}"
                )
        );

    private static readonly HashSet<string> AllHeadings = [.. Headings.Values.SelectMany(keys => keys)];

    /// <summary>A name without its letter case, spacing, punctuation, or the unit in brackets after it.</summary>
    public static string Key(string name) =>
        name.Length > LongestName
            ? name
            : string.Concat(Bracketed().Replace(name, "").Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The keys of the column's own name and then of its synonyms.</summary>
    public static IReadOnlyList<string> HeadingsOf(TableSchema table, string column) => Headings[(table, column)];

    public static bool IsColumnName(string text) => AllHeadings.Contains(Key(text));

    /// <summary>Whether a sheet's name says that it is written for people.</summary>
    public static bool IsProse(string sheet) => Prose.Contains(Key(sheet));

    /// <summary>
    /// The table that a sheet's name stands for, as in "Items", "02 Products" or "Plan 2026 - Items".
    /// </summary>
    public static TableSchema? TableNamed(string sheet)
    {
        var key = string.Concat(Key(sheet.Split(" - ")[^1]).Where(char.IsLetter));
        return Schema.All.FirstOrDefault(table =>
            Keys($"{table.Name}, {TableSynonyms.GetValueOrDefault(table.Name)}").Contains(key)
        );
    }

    private static string[] Keys(string list) => [.. list.Split(',').Select(Key).Where(key => key != "").Distinct()];

    [GeneratedRegex(@"\([^()]*\)|\[[^\[\]]*\]")]
    private static partial Regex Bracketed();
}
