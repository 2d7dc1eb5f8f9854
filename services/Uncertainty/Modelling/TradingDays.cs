using Planwright.Uncertainty.Baseline;

namespace Planwright.Uncertainty.Modelling;

/// <summary>Finds the days of a daily history on which nothing was sold because there was no trade.</summary>
/// <param name="totals">The sales of all items together, by day.</param>
internal sealed class TradingDays(double[] totals)
{
    private const int Week = BaselineForecaster.Week;

    /// <summary>A weekday is open if it has sales on at least this share of its days.</summary>
    private const double OpenShare = 0.8;

    /// <summary>Below this mean, a day with no sale may well be chance.</summary>
    private const double LeastTrade = 5;

    private const int FewestWeeks = 2;

    /// <summary>The positions in the week that never have a sale, while most others nearly always do.</summary>
    public HashSet<int> ClosedWeekdays() =>
        Enumerable.Range(0, Week).Count(IsOpen) > Week / 2
            ?
            [
                .. Enumerable
                    .Range(0, Week)
                    .Where(weekday => Days(weekday) is { Count: >= FewestWeeks } days && days.Sum() == 0),
            ]
            : [];

    /// <summary>Days with no sale on an open weekday. A silence at the end may be more than a holiday.</summary>
    public HashSet<int> Holidays()
    {
        var open = Enumerable.Range(0, Week).Where(IsOpen).ToHashSet();
        var end =
            Array.FindLastIndex(totals, total => total > 0) is var last && totals.Length - last > Week
                ? last
                : totals.Length;
        return [.. Enumerable.Range(0, Math.Max(0, end)).Where(day => totals[day] == 0 && open.Contains(day % Week))];
    }

    private bool IsOpen(int weekday) =>
        Days(weekday) is { Count: >= FewestWeeks } days
        && days.Average() >= LeastTrade
        && days.Count(total => total > 0) >= OpenShare * days.Count;

    private List<double> Days(int weekday) => [.. totals.Where((_, day) => day % Week == weekday)];
}
