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

    /// <summary>Whether the days are all first days of the calendar's periods, or all last days.</summary>
    public static bool AreEdges(this IReadOnlyList<Period> days, PeriodCalendar calendar) =>
        days.All(day => calendar.Within(day - 1) != calendar.Within(day))
        || days.All(day => calendar.Within(day + 1) != calendar.Within(day));

    /// <summary>Whether the days are labels, one for each period, and not dates within them.</summary>
    public static bool AreLabels(this IReadOnlyList<Period> days, PeriodCalendar calendar) =>
        calendar is { Unit: PeriodUnit.Week, Fiscal: null } ? days.ShareWeekday() : days.AreEdges(calendar);
}
