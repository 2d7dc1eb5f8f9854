using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Text;

namespace Planwright.Host.Commands;

/// <summary>Policies or plans side by side, as a table of text.</summary>
internal static class StandingsText
{
    public static IEnumerable<string> Lines(RunSummary summary) => Aligned(
    [
        ["", "Profit", "Service", "Holding", "Nervousness", "of materials", "Gain on deterministic"],
        .. (summary.Policies ?? new Dictionary<string, Kpis>()).Select(policy => Row(policy.Key.Printable(), policy.Value)),
        .. (summary.Benchmarks ?? new Dictionary<string, Kpis>()).Select(benchmark => Row($"({benchmark.Key})", benchmark.Value)),
        Row("(perfect information)", new Kpis { Profit = summary.PerfectInformationProfit }),
    ]);

    public static IEnumerable<string> Lines(IEnumerable<AlternativeOutcome> alternatives) => Aligned(
    [
        ["", "Risk", "Profit", "Std dev", "Service", "Violations", "Replayed profit"],
        .. alternatives.Select(each => new[]
        {
            each.Name, each.Risk?.Readable(), each.Profit.Readable(), each.StdDev.Readable(), each.ServiceLevel.Percent(), each.ViolationPenalty.Readable(),
            each.ReplayedProfit?.Readable(),
        }),
    ]);

    public static IEnumerable<string> Aligned(string?[][] rows)
    {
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
