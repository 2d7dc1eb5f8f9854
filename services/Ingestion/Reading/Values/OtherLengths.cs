using Planwright.Contracts.Supply;
using Planwright.Ingestion.Reading.Layout;

namespace Planwright.Ingestion.Reading.Values;

/// <summary>Deals with periods that are longer or shorter than the plan's.</summary>
internal static class OtherLengths
{
    public static void Fit(DatedColumn column, PeriodCalendar calendar, Findings findings)
    {
        var labelled =
            column.Days is [_, ..] days && (calendar.Fiscal is null || !days.AreEdges(calendar))
                ? LabelledUnit(column)
                : null;
        if (labelled == calendar.Unit && calendar.Fiscal is null)
        {
            labelled = null;
        }

        var isForecast = column.Dates(Schema.Forecasts);
        var toMiddle = WeekLabels.ToMiddle(column);
        foreach (var (text, period) in column.Periods.ToList())
        {
            var range =
                period.Kind == PeriodKind.Day
                    ? (labelled is { } unit && isForecast ? Around(period, unit, toMiddle) : null)
                : period.Unit() != calendar.Unit ? PeriodCalendar.OrdinaryDates(period)
                : null;
            if (range is not { } dates || calendar.PeriodOf(dates.From) is not { } first)
            {
                continue;
            }

            if (isForecast)
            {
                column.Ranges[text] = dates;
            }

            // Months add up into quarters. An edition is known from its first day.
            var nests =
                calendar.Unit == PeriodUnit.Quarter
                && period.Kind == PeriodKind.Month
                && calendar.PeriodOf(dates.To) == first;
            if (isForecast || column.Name == "made_in" || nests)
            {
                column.Periods[text] = new(PeriodKind.Day, (nests ? dates.To : dates.From).DayNumber);
            }
        }

        if (
            column.Dates(Schema.DemandHistory)
            && labelled is { } longer
            && Ordinary(longer).MeanDays > 1.5 * calendar.MeanDays
            && column.Days.Count >= PeriodColumn.Telling
        )
        {
            findings.Warn(
                column.Place,
                $"There is one date for each {longer.Noun()}, but the dataset counts in {calendar.Unit.Noun()}s. "
                    + $"Each figure counts in the {calendar.Unit.Noun()} of its date, and the others have no demand.",
                $"Give the history by {calendar.Unit.Noun()}, or set period_length to {longer.Noun()}."
            );
        }
    }

    /// <summary>
    /// The kind of period that a column's dates stand for, if there is one date for each such period.
    /// </summary>
    public static PeriodUnit? LabelledUnit(DatedColumn column)
    {
        var days = column.Days;
        var heading = Synonyms.Key(column.Heading);
        var isWeekly = days.ShareWeekday();
        if (
            isWeekly
            && (
                WeekLabels.ToMiddle(column) != 0
                || heading == "week"
                || (days.Count >= PeriodColumn.Telling && HasNeighbours(PeriodUnit.Week))
            )
        )
        {
            return PeriodUnit.Week;
        }

        if (
            days.AreEdges(Ordinary(PeriodUnit.Quarter))
            && (heading.Contains("quarter") || (days.Count > PeriodColumn.Telling && HasNeighbours(PeriodUnit.Quarter)))
        )
        {
            return PeriodUnit.Quarter;
        }

        return
            days.AreEdges(Ordinary(PeriodUnit.Month))
            && (heading.Contains("month") || (HasNeighbours(PeriodUnit.Month) && !isWeekly))
            ? PeriodUnit.Month
            : null;

        bool HasNeighbours(PeriodUnit unit)
        {
            var periods = days.Select(Ordinary(unit).Within).ToHashSet();
            return periods.Any(period => periods.Contains(period + 1));
        }
    }

    private static PeriodCalendar Ordinary(PeriodUnit unit) => new(unit, WorkingDays.MondayToFriday);

    private static DateRange? Around(Period day, PeriodUnit unit, int toMiddle) =>
        unit == PeriodUnit.Week && toMiddle != 0
            ? new DateRange((day + toMiddle - 3).Date(), (day + toMiddle + 3).Date())
            : PeriodCalendar.OrdinaryDates(Ordinary(unit).Within(day));
}
