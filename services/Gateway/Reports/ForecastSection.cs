using OxyPlot;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Reports;

/// <summary>Each item's history and forecast, and how the dataset's own forecasts have done.</summary>
internal static class ForecastSection
{
    private const int MostCharts = 60;
    private const int FewestPastPeriods = 24;

    public static Html Render(RunResult result) =>
        result.Uncertainty.Report is { } report
            ? Html.Of($"{Accuracy(report.Comparisons)}{Charts(result, report)}")
            : Html.None;

    private static Html Accuracy(IReadOnlyList<ForecastComparison> comparisons) =>
        comparisons.Count == 0
            ? Html.None
            : Page.Section(
                "Your forecast beside the baseline",
                "Both are checked against the same past demand. Errors and biases are shares of that demand.",
                Page.Card(
                    Page.Figures(
                        [
                            "Category",
                            "Items",
                            "Your error",
                            "Baseline's error",
                            "Your bias",
                            "Baseline's bias",
                            "Better",
                        ],
                        comparisons.Select(row =>
                            new[]
                            {
                                row.Category ?? "All items",
                                $"{row.Items}",
                                row.ForecastError.Percent(),
                                row.BaselineError.Percent(),
                                row.ForecastBias.Percent(),
                                row.BaselineBias.Percent(),
                                row.Better,
                            }
                        )
                    )
                )
            );

    private static Html Charts(RunResult result, ForecastReport report)
    {
        var known = new KnownDemand(result.Dataset);
        var shown = report
            .Markets.OrderByDescending(market => market.Figures.Sum(figure => figure.Mean))
            .Take(MostCharts)
            .ToList();
        return Page.Section(
            "Forecasts",
            "Demand should fall inside the band in 8 periods out of 10. The largest forecasts come first."
                + Page.Showing(shown.Count, report.Markets.Count, "forecast"),
            Page.Columns(shown.Select(market => Page.Card(ChartOf(result, known, market))))
        );
    }

    private static Html ChartOf(RunResult result, KnownDemand known, MarketForecast forecast)
    {
        var start = result.Tree.Start;
        var market = result.Network.Markets[forecast.Market];
        var reach = Math.Max(FewestPastPeriods, 2 * (known.Settings.SeasonLength ?? 0));
        var past = known.History.Where(period => period >= start - reach).ToList();
        var first = past.Count > 0 ? past[0] - start : 0;
        var figures = forecast.Figures;
        var unit = result.Network.Items[market.Item].Unit ?? "Units";
        var chart = new Chart(first, figures.Count - 1, period => $"{start + period}", unit);
        if (past.Count > 0)
        {
            chart.Line("History", past.Select(period => known.Actual(forecast.Market, period)), Chart.Grey, first);
        }

        chart.Band(
            "80% band",
            figures.Select(figure => figure.Band?.P10 ?? figure.Mean),
            figures.Select(figure => figure.Band?.P90 ?? figure.Mean),
            Chart.Blue
        );
        chart.Line("Forecast", figures.Select(figure => figure.Mean), Chart.Blue);
        if (figures.Any(figure => figure is { Source: not ForecastSource.Baseline, Baseline: > 0 }))
        {
            chart.Line("Baseline", figures.Select(figure => figure.Baseline ?? 0), Chart.Orange, style: LineStyle.Dash);
        }

        return chart.Figure(result.ItemTitle(market.Item) + (market.Site is { } site ? $" at {site}" : ""));
    }
}
