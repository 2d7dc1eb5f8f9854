using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Values;

/// <summary>What a set of days says about the periods that they stand for.</summary>
internal static class Dates
{
    public static DateOnly Date(this Period day) => DateOnly.FromDayNumber(day.Ordinal);

    public static List<Period> Days(this IEnumerable<Period> periods) =>
        [.. periods.Where(period => period.Kind == PeriodKind.Day).Distinct()];

    public static bool AreMonthStarts(this IReadOnlyList<Period> days) => days.All(day => day.Date().Day == 1);

    public static bool AreMonthEnds(this IReadOnlyList<Period> days) => days.All(day => (day + 1).Date().Day == 1);

    public static bool ShareWeekday(this IReadOnlyList<Period> days) => days.All(day => (day - days[0]) % 7 == 0);

    /// <summary>Whether the days are labels, one for each period of this kind, and not dates within them.</summary>
    public static bool AreLabels(this IReadOnlyList<Period> days, PeriodKind kind) =>
        kind switch
        {
            PeriodKind.Month => days.AreMonthStarts() || days.AreMonthEnds(),
            PeriodKind.Week => days.ShareWeekday(),
            _ => true,
        };

    /// <summary>The month or week that a day falls in. Any other period stays as it is.</summary>
    public static Period Within(this Period period, PeriodKind kind) =>
        (period.Kind, kind) switch
        {
            (PeriodKind.Day, PeriodKind.Month) => new(kind, period.Date().Year * 12 + period.Date().Month - 1),
            (PeriodKind.Day, PeriodKind.Week) => new(kind, period.Ordinal / 7),
            _ => period,
        };
}
