namespace Planwright.Uncertainty.Baseline;

/// <summary>
/// Forecasts an item from its own history, in one pass, so that each past edition knows only what came before it.
/// </summary>
internal static class BaselineForecaster
{
    /// <param name="history">One item's demand, oldest first, with 0 for a period without any.</param>
    public static BaselineEditions Forecast(IReadOnlyList<double> history, int? seasonLength, int horizon)
    {
        // The periods before a new item's first sale say nothing about its demand.
        var launch = history.TakeWhile(demand => demand <= 0).Count();
        if (launch == history.Count)
        {
            return new BaselineEditions(BaselineMethods.NoSales, history.Count, [new double[horizon]]);
        }

        var season = seasonLength > 1 ? seasonLength : null;
        var contest = new MethodSelector(season, horizon);
        var silence = new DiscontinuationDetector(season);
        var editions = new List<(string Method, double[] Forecast)>();
        foreach (var demand in history.Skip(launch).Select(demand => Math.Max(0, demand)))
        {
            // An item that comes back after a whole season is in effect a new one.
            if (demand > 0 && silence.IsFinal && silence.OutlastsSeason)
            {
                contest = new MethodSelector(season, horizon);
            }

            contest.Observe(demand);
            silence.Observe(demand);
            editions.Add(silence.IsFinal ? (BaselineMethods.Discontinued, new double[horizon]) : contest.Forecast());
        }

        return new BaselineEditions(editions[^1].Method, launch + 1, editions.ConvertAll(edition => edition.Forecast));
    }
}
