using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Text;

namespace Planwright.Host.Commands;

/// <summary>A backtest's KPIs as a table of text.</summary>
internal static class StandingsText
{
    public static IEnumerable<string> Lines(RunSummary summary)
    {
        string?[][] rows =
        [
            ["", "Profit", "Service", "Holding", "Nervousness", "of materials", "Gain on deterministic"],
            .. (summary.Policies ?? new Dictionary<string, Kpis>()).Select(policy => Row(policy.Key.Printable(), policy.Value)),
            .. (summary.Benchmarks ?? new Dictionary<string, Kpis>()).Select(benchmark => Row($"({benchmark.Key})", benchmark.Value)),
            Row("(perfect information)", new Kpis { Profit = summary.PerfectInformationProfit }),
        ];
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column]?.Length ?? 0)).ToList();
        return rows.Select(row =>
            string.Concat(row.Select((cell, column) => column == 0 ? $"  {cell?.PadRight(widths[0])}" : $"{cell}".PadLeft(widths[column] + 2))).TrimEnd());
    }

    private static string?[] Row(string name, Kpis kpis) =>
    [
        name, kpis.Profit?.Readable(), kpis.ServiceLevel?.Percent(), kpis.HoldingCost?.Readable(), kpis.PlanNervousness?.Percent(),
        kpis.MaterialNervousness?.Percent(), kpis.Gain?.ToString(),
    ];
}
