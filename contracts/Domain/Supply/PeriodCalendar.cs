using System.Text.Json.Serialization;

namespace Planwright.Contracts.Supply;

/// <summary>One of the user's own periods, with its first and last day.</summary>
/// <param name="Name">As the user wrote it.</param>
internal sealed record FiscalPeriod(
    [property: JsonPropertyName("period")] Period Period,
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("from")] DateOnly From,
    [property: JsonPropertyName("to")] DateOnly To
);

/// <summary>
/// The dates of a dataset's periods. Numbered and fiscal periods have none, unless the user gave them.
/// </summary>
internal sealed class PeriodCalendar(
    PeriodUnit unit,
    WorkingDays workingDays,
    IReadOnlyList<FiscalPeriod>? fiscal = null
)
{
    private const double DaysInYear = 365.25;

    private readonly DateOnly[] starts = [.. (fiscal ?? []).Select(period => period.From)];

    public PeriodUnit Unit => unit;

    public WorkingDays WorkingDays => workingDays;

    public IReadOnlyList<FiscalPeriod>? Fiscal => fiscal;

    /// <summary>The mean length of a period in calendar days; null for plain numbers.</summary>
    public double? MeanDays =>
        fiscal is not null
            ? (double)new DateRange(fiscal[0].From, fiscal[^1].To).Days / fiscal.Count
            : unit switch
            {
                PeriodUnit.Day => 1,
                PeriodUnit.Week => 7,
                PeriodUnit.FourWeekPeriod => 28,
                _ => DaysInYear / unit.UsualSeason(),
            };

    public static PeriodCalendar Of(Settings settings) =>
        new(
            settings.CurrentPeriod.Unit(),
            WorkingDays.TryParse(settings.Conventions.GetValueOrDefault(WorkingDays.Setting, ""))
                ?? WorkingDays.MondayToFriday,
            settings.FiscalPeriods
        );

    /// <summary>The dates of a day, week, month or quarter of the ordinary calendar.</summary>
    public static DateRange? OrdinaryDates(Period period)
    {
        return period.Unit() switch
        {
            PeriodUnit.Day => Days(period.Ordinal, 1),
            PeriodUnit.Week => Days(period.Ordinal * 7, 7),
            PeriodUnit.Month => Months(period.Ordinal / 12, period.Ordinal % 12 + 1, 1),
            PeriodUnit.Quarter => Months(period.PlaceInYear.Year, period.PlaceInYear.Number * 3 - 2, 3),
            _ => null,
        };

        static DateRange Days(int first, int count) => new(Day(first), Day(first + count - 1));

        static DateRange Months(int year, int month, int count)
        {
            var first = new DateOnly(year, month, 1);
            return new(first, first.AddMonths(count).AddDays(-1));
        }
    }

    /// <summary>
    /// Before and after the user's own periods, the calendar goes on in periods of their mean length.
    /// </summary>
    public DateRange? DatesOf(Period period)
    {
        return fiscal is null ? OrdinaryDates(period) : new DateRange(Day(Start(period)), Day(Start(period + 1) - 1));

        long Start(Period of) =>
            (of - fiscal[0].Period) switch
            {
                < 0 and var index => fiscal[0].From.DayNumber + (long)index * OuterLength,
                var index when index < fiscal.Count => fiscal[index].From.DayNumber,
                var index => fiscal[^1].To.DayNumber + 1 + (long)(index - fiscal.Count) * OuterLength,
            };
    }

    public Period? PeriodOf(DateOnly date)
    {
        if (fiscal is null)
        {
            return unit switch
            {
                PeriodUnit.Day => new Period(PeriodKind.Day, date.DayNumber),
                PeriodUnit.Week => new Period(PeriodKind.Week, date.DayNumber / 7),
                PeriodUnit.Month => new Period(PeriodKind.Month, date.Year * 12 + date.Month - 1),
                PeriodUnit.Quarter => Period.PartOfYear(date.Year, (date.Month + 2) / 3, 4),
                _ => null,
            };
        }

        if (date < fiscal[0].From)
        {
            return fiscal[0].Period - 1 - (fiscal[0].From.DayNumber - date.DayNumber - 1) / OuterLength;
        }

        if (date > fiscal[^1].To)
        {
            return fiscal[^1].Period + 1 + (date.DayNumber - fiscal[^1].To.DayNumber - 1) / OuterLength;
        }

        var found = Array.BinarySearch(starts, date);
        return fiscal[found >= 0 ? found : ~found - 1].Period;
    }

    /// <summary>The period that a day falls in. Any other period stays as it is.</summary>
    public Period Within(Period period) =>
        period.Kind == PeriodKind.Day ? PeriodOf(Day(period.Ordinal)) ?? period : period;

    /// <summary>
    /// The periods that a range touches, each with its share of the range's working days, if it has any.
    /// </summary>
    public IEnumerable<(Period Period, double Share)> Spread(DateRange range) =>
        PeriodOf(range.From) is { } first && PeriodOf(range.To) is { } last
            ? new Span(first, last)
                .Periods()
                .Select(period => (Period: period, Share: workingDays.ShareOf(range, DatesOf(period)!.Value)))
                .Where(part => part.Share > 0)
            : [];

    private int OuterLength => (int)Math.Round(MeanDays!.Value);

    private static DateOnly Day(long number) =>
        DateOnly.FromDayNumber((int)Math.Clamp(number, 0, DateOnly.MaxValue.DayNumber));
}
