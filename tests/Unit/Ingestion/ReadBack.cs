using System.Text;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Gateway.Results;
using Planwright.Ingestion.Reading;

namespace Planwright.Tests.Unit.Ingestion;

/// <summary>Short ways to change a dataset and to see what was read. Rows are parted by "|".</summary>
internal static class ReadBack
{
    /// <summary>Bolts from January to April 2026, with rods that are bought and a line to make them on.</summary>
    public static Tables Monthly { get; } =
        Tables
            .None.Set("settings", "name,value|current_period,2026-01|horizon,4")
            .Set("items", "item,price|bolt,10|rod,0")
            .Set("stock", "item,holding_cost|bolt,1|rod,1")
            .Set("operations", "operation,item,unit_cost|make,bolt,4|buy,rod,1")
            .Set("resources", "resource,capacity|line,100")
            .Set("forecasts", "item,2026-01,2026-02,2026-03,2026-04|bolt,30,30,30,30");

    public static Tables Weekly { get; } =
        Monthly
            .Set("settings", "name,value|current_period,2026-W02|horizon,4")
            .Set("forecasts", "item,2026-W02,2026-W03,2026-W04,2026-W05|bolt,30,30,30,30");

    public static Tables Set(this Tables tables, string table, string rows) => tables.With(table, rows.Split('|'));

    public static string Warnings(this Tables tables)
    {
        var report = tables.Check();
        Assert.Empty(report.Faults);
        return string.Join('\n', report.Warnings);
    }

    public static string Fault(this Tables tables) => Assert.Single(tables.Check().Faults).ToString();

    public static Operation Operation(this Dataset dataset, string name) =>
        dataset.Network.Operations.Single(operation => operation.Name == name);

    /// <summary>As in "rod 2, wire 0.5".</summary>
    public static string InputsOf(this Dataset dataset, string operation) =>
        string.Join(
            ", ",
            dataset
                .Operation(operation)
                .Inputs.Select(input =>
                    $"{dataset.Network.LabelOf(dataset.Network.Points[input.Point])} {input.Quantity:G6}"
                    + (input is { ValidFrom: null, ValidTo: null } ? "" : $" [{input.ValidFrom}..{input.ValidTo}]")
                )
        );

    public static Dataset Fed(this Dataset dataset, string table, string rows, FeedMode? mode = null)
    {
        NamedFile file = new($"{table}.csv", Encoding.UTF8.GetBytes(rows.Replace('|', '\n')));
        var (fed, report) = FeedReader.Read(dataset, [file], new() { Mode = mode });
        Assert.Empty(report.Faults);
        return fed;
    }

    public static void AssertExportReadsBack(this Dataset dataset)
    {
        var again = Tables.Of(new DatasetTables(dataset).Files()).Read();
        var settings = again.Settings with { Conventions = dataset.Settings.Conventions };
        Assert.Equal(Json.Write(dataset), Json.Write(again with { Settings = settings }));
    }
}
