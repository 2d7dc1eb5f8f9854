using System.Text.RegularExpressions;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Layout;

namespace Planwright.Ingestion.Reading.Values;

/// <summary>
/// Fits weeks that are not ISO weeks to those that are. A week is the ISO week that has most of its days.
/// </summary>
internal static partial class WeekLabels
{
    /// <summary>Above this, a week 53 and a week 1 are two weeks, and not the parts of one.</summary>
    private const double OneWeekAtMost = 1.5;

    /// <summary>
    /// How far the middle of a week is from the date that names it; 0 if nothing says which day that is.
    /// </summary>
    public static int ToMiddle(DatedColumn column)
    {
        var words = $"{column.Heading} {(column.Texts is [var first, ..] ? first : "")}";
        return Starting().IsMatch(words) ? 3
            : Ending().IsMatch(words) ? -3
            : 0;
    }

    /// <summary>Moves the labels of such weeks into their ISO weeks, in a dataset that counts in weeks.</summary>
    public static void Align(IReadOnlyList<DatedColumn> columns, Findings findings)
    {
        var weekly = columns.Where(column => column.Days is [_, ..] days && days.ShareWeekday()).ToList();
        var stated = weekly.Where(column => ToMiddle(column) != 0).ToLookup(Weekday, ToMiddle);
        foreach (var column in weekly)
        {
            // Other labels on the same weekday name the same weeks. A lone date, such as a delivery, is just a day.
            var isLabel =
                column.Days.Count >= PeriodColumn.Telling
                || column.Table.Schema == Schema.Settings
                || column.Name == "made_in";
            var step =
                ToMiddle(column) is not 0 and var own ? own
                : isLabel ? stated[Weekday(column)].FirstOrDefault()
                : 0;
            var day = column.Days[0];
            if (WeekOf(day + step) != WeekOf(day))
            {
                column.Reread((_, period) => period?.Kind == PeriodKind.Day ? period + step : null);
                findings.Warn(
                    column.Place,
                    $"The week that {(step > 0 ? "starts" : "ends")} on {day.Date().DayOfWeek} {day} is read as "
                        + $"{WeekOf(day + step)}, which has most of its days, and so are the others.",
                    "To choose, write ISO weeks like 2026-W03."
                );
            }
            else if (step == 0 && IsOpen(column) && columns.Any(other => other != column && IsDatedOtherwise(other)))
            {
                findings.Warn(
                    column.Place,
                    $"The dates are Sundays, and each is read as the last day of its week: {day} is in {WeekOf(day)}.",
                    "Head the column \"Week starting\" or \"Week ending\" to say which they are."
                );
            }
        }

        bool IsOpen(DatedColumn column) =>
            Weekday(column) == DayOfWeek.Sunday && column.Days.Count >= PeriodColumn.Telling;

        static bool IsDatedOtherwise(DatedColumn column) =>
            column.Periods.Values.Any(period =>
                period.Kind != PeriodKind.Day || period.Date().DayOfWeek != DayOfWeek.Sunday
            );
    }

    /// <summary>
    /// Where weeks are cut at the year's end, a week 53 that ISO lacks and the next week 1 are the two parts of one
    /// week. In a retail calendar they are two whole weeks, which shows in their figures.
    /// </summary>
    public static void CheckWeek53(DatedColumn column, Findings findings)
    {
        var lacking = column.Periods.Where(each => PeriodParser.IsWeek53(each.Key, each.Value)).ToList();
        var totals = lacking.Count == 0 ? [] : Totals(column);
        foreach (var (text, week) in lacking)
        {
            var around = new[] { -2, -1, 1, 2 }
                .Where(step => totals.ContainsKey(week + step))
                .Select(step => totals[week + step])
                .ToList();
            var hasWeek1 = column.Periods.Any(each => each.Value == week && !PeriodParser.IsWeek53(each.Key, week));
            var isWhole =
                hasWeek1 && around.Count > 0 && totals.GetValueOrDefault(week) > OneWeekAtMost * around.Average();
            if (isWhole)
            {
                findings.Fault(
                    column.Place,
                    $"{text.Quoted()} is a whole week by its figures, but the ISO year has only 52.",
                    "Write the date on which each week starts, or list your own weeks in the table periods."
                );
            }
            else
            {
                findings.Warn(
                    column.Place,
                    $"The ISO year has only 52 weeks, so {text.Quoted()} is read as a part of {week}.",
                    "If it is a week of its own, write the date on which each week starts."
                );
            }
        }
    }

    private static Dictionary<Period, double> Totals(DatedColumn column)
    {
        var totals = new Dictionary<Period, double>();
        var table = column.Table;
        foreach (var row in table.Rows)
        {
            if (column.Periods.TryGetValue(column.Key(table.At(row, column.Name).Text), out var period))
            {
                totals[period] = totals.GetValueOrDefault(period) + Sums.Of(table.At(row, "quantity")).WithPoint;
            }
        }

        return totals;
    }

    private static DayOfWeek Weekday(DatedColumn column) => column.Days[0].Date().DayOfWeek;

    private static Period WeekOf(Period day) => new(PeriodKind.Week, day.Ordinal / 7);

    [GeneratedRegex(
        @"(week|wk)[\s_-]*(start|begin|commenc|of\b)|start[\s_-]*of[\s_-]*week|\bw/?[cbs]\b",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Starting();

    [GeneratedRegex(
        @"(week|wk)[\s_-]*end|end[\s_-]*of[\s_-]*week|\bw/?e\b",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Ending();
}
