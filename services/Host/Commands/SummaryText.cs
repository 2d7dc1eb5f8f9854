using System.Text;
using Planwright.Contracts.Api;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Host.Commands;

/// <summary>A run's summary, for a person to read.</summary>
internal static class SummaryText
{
    private const int MostExplanations = 3;

    public static string Of(RunSummary summary, string? folder)
    {
        var text = new StringBuilder();
        var span = new Span(summary.From ?? summary.CurrentPeriod, summary.To ?? summary.CurrentPeriod + summary.Horizon - 1);
        var what = summary.Method switch { null => summary.Command.Noun(), Method.Prodinv => "PRODINV plan", var method => $"{method} plan" };
        Line($"{what} for {summary.Dataset}, {span}: {summary.Status?.Spelt() ?? "done"}, in {summary.Seconds:0.0} s");
        Line(summary.Scenarios is { } scenarios ? $"{scenarios.Counted("scenario")}: {summary.ScenarioBasis}\n" : "");
        if (summary.Recommendation is { } recommendation)
        {
            Line($"{recommendation.Verdict}\n");
        }

        if (summary.Policies is not null)
        {
            Line(string.Join('\n', StandingsText.Lines(summary)) + "\n");
        }

        if (summary is { Reward: { } reward, Covered: { } covered })
        {
            Figure("Families", $"{summary.Families}", $"with {covered.Products.Percent()} of products and {covered.Demand.Percent()} of demand; reward {reward.Readable()}");
            Line("");
        }

        if (summary.Cost is { } cost)
        {
            Figure("Cost per period", cost.Readable(), $"none is below {summary.Bound?.Readable()}");
            Line("");
        }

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
            if (summary.Risk is { } risk)
            {
                Figure("Risk", risk.Readable(), summary.Options["risk"].Printable());
            }

            if (summary.ValueOfStochasticSolution is { } worth)
            {
                Figure("Stochastic gain", worth.Readable(), "over holding the deterministic plan's targets, penalties included");
            }

            if (summary.UnderNormalDemand is { } normal)
            {
                Figure("Normal demand", normal.Profit.Readable(), $"profit if demand is normal around the forecast, with {normal.ServiceLevel.Percent()} service");
            }

            if (summary.Iterations is { } iterations)
            {
                var converged = summary.Converged switch { true => ", converged", false => ", not converged", null => "" };
                Figure("Iterations", $"{iterations}", (summary.Terminated == true ? "terminated" : "not terminated") + converged);
            }

            Line("");
        }

        if ((summary.Points ?? summary.Cases) is { } alternatives)
        {
            Line(string.Join('\n', StandingsText.Lines(alternatives)) + "\n");
        }

        if (summary.Explanations is [_, ..] explanations)
        {
            Line(string.Concat(explanations.Take(MostExplanations).Select(explanation => $"  - {explanation.Text}\n")));
        }

        if (summary.Recommendation is not null && folder is not null)
        {
            Line($"To plan this way, add --settings {Path.Combine(folder, "settings.csv")}, or copy its rows into the dataset's settings.");
        }

        Line(folder is null ? "Add --out DIR for the tables and a report with charts." : $"The tables are in {folder}. Open {Path.Combine(folder, "report.html")} for charts.");
        return text.ToString();

        void Line(string line) => text.Append(line).Append('\n');

        void Figure(string name, string? value, string remark = "") => Line($"  {name,-18}{value,16}   {remark}".TrimEnd());
    }
}
