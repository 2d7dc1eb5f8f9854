using System.Text;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Host.Commands;

/// <summary>A run's summary, for a person to read.</summary>
internal static class SummaryText
{
    public static string Of(RunSummary summary, string? folder)
    {
        var text = new StringBuilder();
        var span = $"{summary.CurrentPeriod} to {summary.CurrentPeriod + summary.Horizon - 1}";
        Line(summary is { Method: { } method, Status: { } status }
            ? $"{method} plan for {summary.Dataset}, {span}: {status.Spelt()}, in {summary.Seconds:0.0} s"
            : $"Scenarios for {summary.Dataset}, {span}");
        Line($"{summary.Scenarios?.Counted("scenario")}: {summary.ScenarioBasis}\n");
        if (summary.Accounts is { } accounts)
        {
            foreach (var (name, amount) in accounts.Lines().Where(line => line.Amount != 0))
            {
                Figure(name, amount.Readable());
            }

            var range = summary.Scenarios > 1 ? $"{summary.WorstScenarioProfit?.Readable()} to {summary.BestScenarioProfit?.Readable()} by scenario" : "";
            Figure("Expected profit", accounts.Profit.Readable(), range);
            Figure("Service level", summary.ServiceLevel?.Percent());
            Figure("Objective", summary.Objective?.Readable(), $"bound {summary.Bound?.Readable() ?? "unknown"}");
            Line("");
        }

        Line(folder is null ? "Add --out DIR for the tables and a report with charts." : $"The tables are in {folder}. Open {Path.Combine(folder, "report.html")} for charts.");
        return text.ToString();

        void Line(string line) => text.Append(line).Append('\n');

        void Figure(string name, string? value, string remark = "") => Line($"  {name,-18}{value,16}   {remark}".TrimEnd());
    }
}
