using System.Globalization;
using System.Text;
using Planwright.Contracts.Api;
using Planwright.Gateway.Results;

namespace Planwright.Host.Examples;

/// <summary>A generated dataset as a workbook, behind a sheet of guidance.</summary>
internal static class WorkbookExample
{
    private static readonly (string Topic, string Advice)[] Guidance =
    [
        ("To plan", "Save this workbook, then run: planwright plan FILE.xlsx --out results"),
        ("Results", "Read the sheets proposals, material_plan and order_status of results/results.xlsx first."),
        ("To check", "planwright check FILE.xlsx lists every fault, with its sheet, row and column."),
        (
            "To begin",
            "Put your own figures in place of these. "
                + "If you have only sales, keep demand_history and delete the other sheets."
        ),
        (
            "Periods",
            "Months (2026-01), ISO weeks (2026-W03), dates or whole numbers. "
                + "A column per period will do as well as a row."
        ),
        ("Item codes", "Format the column as text before you type a code that begins with 0."),
        ("settings", "current_period is the first period to plan, and horizon is how many periods the plan covers."),
        (
            "items",
            "A lost sale forgoes the price, and costs the shortage_cost on top. With a backorder_cost, demand waits. "
                + "The shelf_life is in periods."
        ),
        ("stock", "What is on hand now, and what it costs to hold one unit for one period."),
        (
            "operations",
            "The ways to make, buy or ship an item. The lead_time is in periods. A start is 0, "
                + "or at least min_lot and a multiple of lot_multiple. A yield of 0.9 delivers 90% of it."
        ),
        ("bom", "What one unit of an operation consumes. A scrap of 0.05 adds 5%."),
        ("resources", "The capacity of each line in one period, and its overtime."),
        ("loads", "How much of a line's capacity one unit takes."),
        ("receipts", "Open purchase orders and work in progress, by the period in which they arrive."),
        ("orders", "Open customer orders, by the period in which they are due. They are part of the forecast."),
        (
            "forecasts",
            "Optional. Keep old editions with their made_in period, so that the plan can learn how far off they run."
        ),
        ("demand_history", "What customers asked for. Daily order lines are added up into periods."),
    ];

    public static byte[] Of(GeneratedDataset dataset) =>
        Workbook.Of([
            new ResultTable(
                "Guide",
                ["Topic", "What to know"],
                Guidance.Select(line => new Cell[] { line.Topic, line.Advice })
            ),
            .. dataset.Files.Select(ToTable),
        ]);

    private static ResultTable ToTable(NamedFile file)
    {
        var lines = Encoding.UTF8.GetString(file.Content.Span).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return new ResultTable(
            Path.GetFileNameWithoutExtension(file.Name),
            [.. lines[0].Split(',')],
            lines.Skip(1).Select(line => Array.ConvertAll(line.Split(','), ToCell))
        );
    }

    // A code such as 007 is not a number.
    private static Cell ToCell(string text) =>
        text is not ['0', not '.', ..]
        && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? new Cell(Number: number)
            : new Cell(Text: text is "" ? null : text);
}
