using Planwright.Contracts.Documents;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Results;

/// <summary>
/// The tables of the <c>forecast</c> command. The first is in a dataset's own format, to be fed back.
/// </summary>
internal static class ForecastTables
{
    public static IEnumerable<ResultTable> Of(RunResult result)
    {
        if (result.Uncertainty.Report is not { } report)
        {
            yield break;
        }

        yield return Forecasts(result, report);
        if (report.SetAside.Count > 0)
        {
            yield return SetAside(result, report);
        }

        if (report.Comparisons.Count > 0)
        {
            yield return Accuracy(report);
        }
    }

    private static ResultTable Forecasts(RunResult result, ForecastReport report)
    {
        var rows =
            from time in result.Periods
            from market in report.Markets
            select (time.Period, Market: result.Network.Markets[market.Market], Figure: market.Figures[time.Index]);
        return ResultTable
            .Of("forecasts", rows)
            .Label("period", row => row.Period)
            .Place(result.Network, row => row.Market)
            .Number("quantity", row => row.Figure.Mean)
            .Number("p10", row => row.Figure.Band?.P10)
            .Number("p50", row => row.Figure.Band?.P50)
            .Number("p90", row => row.Figure.Band?.P90)
            .Label("source", row => row.Figure.Source.Spelt())
            .Number("std_dev", row => row.Figure.Band?.StdDev)
            .Number("baseline", row => row.Figure.Baseline)
            .Describing(result.Network, row => row.Market.Item)
            .Build();
    }

    private static ResultTable SetAside(RunResult result, ForecastReport report) =>
        ResultTable
            .Of("set_aside", report.SetAside)
            .Label("period", row => row.Period)
            .Place(result.Network, row => result.Network.Markets[row.Market])
            .Number("quantity", row => row.Quantity)
            .Label("reason", row => row.Reason.Spelt())
            .Build();

    private static ResultTable Accuracy(ForecastReport report) =>
        ResultTable
            .Of("forecast_accuracy", report.Comparisons)
            .Label("category", row => row.Category)
            .Number("items", row => row.Items)
            .Number("forecasts", row => row.Forecasts)
            .Share("forecast_error", row => row.ForecastError)
            .Share("baseline_error", row => row.BaselineError)
            .Share("forecast_bias", row => row.ForecastBias)
            .Share("baseline_bias", row => row.BaselineBias)
            .Label("better", row => row.Better)
            .Build();
}
