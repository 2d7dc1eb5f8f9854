using System.Text.Json;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Streaming;

namespace Planwright.Gateway.Streams;

/// <summary>
/// Gathers a stream's rows into a JSON file for each table, so that they are read and kept like any other batch.
/// </summary>
internal sealed class StreamedRows : IDisposable
{
    private readonly Dictionary<string, (MemoryStream Content, Utf8JsonWriter Writer)> tables = [];
    private int rows;

    /// <exception cref="PlanwrightException">The part is no row, or the batch is past a limit.</exception>
    public void Add(FeedPart part)
    {
        var (table, fields) = FieldsOf(part);
        if (!tables.TryGetValue(table, out var file))
        {
            var content = new MemoryStream();
            tables[table] = file = (content, new Utf8JsonWriter(content));
            file.Writer.WriteStartArray();
        }

        Write(file.Writer, fields);
        if (++rows > DatasetLimits.Rows || tables.Values.Sum(each => each.Content.Length) > DatasetLimits.Bytes)
        {
            throw PlanwrightException.BadInput(
                $"A batch has at most {DatasetLimits.Rows:N0} rows and {DatasetLimits.Megabytes} MB. Split it."
            );
        }
    }

    public List<NamedFile> Files()
    {
        foreach (var (_, writer) in tables.Values)
        {
            writer.WriteEndArray();
            writer.Flush();
        }

        return
        [
            .. tables.Select(table => new NamedFile(
                $"{table.Key}.json",
                table.Value.Content.GetBuffer().AsMemory(0, (int)table.Value.Content.Length)
            )),
        ];
    }

    public void Dispose()
    {
        foreach (var (_, writer) in tables.Values)
        {
            writer.Dispose();
        }
    }

    private static (string Table, (string Name, object? Value)[] Fields) FieldsOf(FeedPart part) =>
        part switch
        {
            { Forecast: { } row } => (
                "forecasts",
                [
                    ("made_in", row.MadeIn),
                    ("period", row.Period),
                    ("item", row.Item),
                    ("site", row.Site),
                    ("quantity", row.Quantity),
                    ("std_dev", row.HasStdDev ? row.StdDev : null),
                ]
            ),
            { Production: { } row } => (
                "production_history",
                [("period", row.Period), ("operation", row.Operation), ("planned", row.Planned), ("actual", row.Actual)]
            ),
            { Demand: { } row } => ("demand_history", FieldsOf(row)),
            { StockCount: { } row } => ("stock_counts", FieldsOf(row)),
            { Receipt: { } row } => ("receipts", FieldsOf(row)),
            _ => throw PlanwrightException.BadInput("After its header, a feed has only rows."),
        };

    private static (string, object?)[] FieldsOf(QuantityRow row) =>
        [
            ("period", row.Period),
            ("item", row.Item),
            ("site", row.Site),
            ("quantity", row.Quantity),
            // Left out when empty, so that a batch of an earlier release is still known as a repeat.
            ("order", row.Order is "" ? null : row.Order),
            ("released_as", row.ReleasedAs is "" ? null : row.ReleasedAs),
        ];

    private static void Write(Utf8JsonWriter writer, (string Name, object? Value)[] fields)
    {
        writer.WriteStartObject();
        foreach (var (name, value) in fields.Where(field => field.Value is not null))
        {
            // JSON has no NaN. As text, it is reported like any other cell that is no number.
            if (value is double number && double.IsFinite(number))
            {
                writer.WriteNumber(name, number);
            }
            else
            {
                writer.WriteString(name, $"{value}");
            }
        }

        writer.WriteEndObject();
        writer.Flush();
    }
}
