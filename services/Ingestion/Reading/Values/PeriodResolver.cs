using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Layout;

namespace Planwright.Ingestion.Reading.Values;

/// <summary>
/// Every period that a dataset mentions, as it is written. They are read together, since one column may settle another.
/// </summary>
internal sealed class PeriodResolver
{
    private readonly ILookup<(TableSchema Table, string Column), DatedColumn> byName;
    private readonly Dictionary<(Table Table, string Column), DatedColumn> bySheet;
    private readonly HashSet<DatedColumn> daily;

    /// <param name="tables">
    /// In the order of the schema, so that the current period has the first say in the kind of period.
    /// </param>
    public PeriodResolver(
        IReadOnlyCollection<Table> tables,
        Conventions conventions,
        bool onlyDemand,
        Findings findings
    )
    {
        var fiscal = conventions.Fiscal
            ?? FiscalPeriods.Read(
                tables.FirstOrDefault(table => table.Schema == Schema.Periods),
                conventions.DateOrder,
                findings
            );
        var given = fiscal?[0].Period.Unit() ?? conventions.PeriodLength;
        var columns = tables.SelectMany(table => ColumnsOf(table, conventions.TimeZone)).ToList();
        byName = columns.ToLookup(column => (column.Table.Schema, column.Name));
        bySheet = columns.ToDictionary(column => (column.Table, column.Name));

        ReadTexts(columns, conventions.DateOrder);
        FiscalNumbering.Apply(columns, given, hasTable: fiscal is not null, findings);
        NumericDates.Convert([.. columns.Select(column => column.Periods)], given);
        ReadOwnNames(columns, fiscal ?? []);
        Calendar = new(
            given ?? PeriodLength.Of(columns, onlyDemand, findings),
            conventions.WorkingDays ?? WorkingDays.MondayToFriday,
            fiscal
        );

        foreach (var column in columns)
        {
            column.Stamps.Report(column.Place, Calendar, findings);
            WeekLabels.CheckWeek53(column, findings);
            OtherLengths.Fit(column, Calendar, findings);
        }

        if (Unit == PeriodUnit.Week && fiscal is null)
        {
            WeekLabels.Align(columns.FindAll(column => column.Ranges.Count == 0), findings);
        }

        daily = [.. columns.Where(column => column.Ranges.Count > 0 || !column.Days.AreLabels(Calendar))];
    }

    public PeriodCalendar Calendar { get; }

    public PeriodUnit Unit => Calendar.Unit;

    /// <summary>
    /// The last day of a history of daily lines, if it stops more than a weekend short of the end of its period.
    /// </summary>
    public Period? UnfinishedAt
    {
        get
        {
            var days = DaysOfSales;
            var periods = days.DistinctBy(Calendar.Within).Count();
            return periods > 1 && days.Count > periods && Calendar.Within(days.Max() + 3) == Calendar.Within(days.Max())
                ? days.Max()
                : null;
        }
    }

    /// <summary>
    /// The first and last periods of a history of daily lines, if more than a weekend of them is missing.
    /// </summary>
    public IEnumerable<Period> PartPeriods
    {
        get
        {
            var days = DaysOfSales;
            var periods = days.DistinctBy(Calendar.Within).Count();

            // Where sales are few, a late first one is chance: the missing days must far exceed the usual gap.
            var missing = periods > 1 ? Math.Max(3, 3 * (days.Max() - days.Min()) / days.Count) : 0;
            if (missing > 0 && Calendar.Within(days.Min() - missing) == Calendar.Within(days.Min()))
            {
                yield return Calendar.Within(days.Min());
            }

            if (UnfinishedAt is { } last && Calendar.Within(last + missing) == Calendar.Within(last))
            {
                yield return Calendar.Within(last);
            }
        }
    }

    private List<Period> DaysOfSales =>
        IsDaily(Schema.DemandHistory, "period")
            ? byName[(Schema.DemandHistory, "period")].SelectMany(column => column.Days).Days()
            : [];

    /// <summary>Whether a column has dates within the dataset's periods, as order lines do.</summary>
    public bool IsDaily(TableSchema table, string column) => byName[(table, column)].Any(daily.Contains);

    /// <summary>In one batch, a single day's lines look just like a label for their week.</summary>
    public bool MayBeDaily(TableSchema table, string column) =>
        IsDaily(table, column)
        || (Unit == PeriodUnit.Week && byName[(table, column)].Any(found => found.Days.Count > 0));

    public bool SpreadsForecasts => byName[(Schema.Forecasts, "period")].Any(column => column.Ranges.Count > 0);

    /// <summary>The dates of a forecast's period, if that is longer or shorter than the plan's.</summary>
    public DateRange? RangeOfForecast(string text) =>
        byName[(Schema.Forecasts, "period")]
            .Select(column => column.Ranges.TryGetValue(column.Key(text), out var range) ? range : default(DateRange?))
            .FirstOrDefault(range => range is not null);

    /// <returns>The period as written, which may be a day within one of the dataset's; null after a fault.</returns>
    public Period? Read(Table table, string column, string text, CellLocation place, Findings findings)
    {
        var dated = bySheet[(table, column)];
        if (!dated.Periods.TryGetValue(dated.Key(text), out var period))
        {
            ReportUnreadable(dated, text, place, findings);
            return null;
        }

        var within = Calendar.Within(period);
        if (within.Unit() != Unit)
        {
            findings.Fault(
                place,
                $"{text.Quoted()} is a {period.Unit().Noun()}, but the dataset counts in {Unit.Noun()}s.",
                period.Kind == PeriodKind.Day && Unit != PeriodUnit.Number
                    ? "Give the dates of the periods in the table periods."
                    : "Use one kind of period throughout."
            );
            return null;
        }

        if (
            Calendar.Fiscal is [var first, ..] own
            && period.Kind == PeriodKind.Day
            && column == "period"
            && (within < first.Period || within > own[^1].Period)
        )
        {
            findings.Warn(
                place,
                "The date is outside the table periods, which is taken to go on in periods of the same mean length.",
                "Add the missing periods to it."
            );
        }

        return period;
    }

    private static void ReportUnreadable(DatedColumn column, string text, CellLocation place, Findings findings)
    {
        if ((PeriodParser.Read(text, DateOrder.DayFirst) ?? PeriodParser.Read(text, DateOrder.MonthFirst)) is null)
        {
            findings.Fault(
                place,
                $"{text.Quoted()} is not a period.",
                "Write a month (2026-01), an ISO week (2026-W03), a day (2026-01-15), "
                    + "a quarter (2026-Q1) or a whole number."
            );
        }
        else if (column.Order is null)
        {
            findings.Fault(
                place,
                "A date like 03/04/2026 may have its day or its month first, and the other dates do not settle which.",
                "Set date_order to day-first or month-first in settings."
            );
        }
        else
        {
            findings.Fault(
                place,
                $"{text.Quoted()} has day and month in another order than its column.",
                "Write it like 2026-01-15."
            );
        }
    }

    private static void ReadTexts(List<DatedColumn> columns, DateOrder? given)
    {
        var shown = columns
            .Select(column => column.Readings.Proven ?? ByMonthStarts(column.Readings))
            .OfType<DateOrder>()
            .Distinct()
            .ToList();
        foreach (var column in columns)
        {
            var texts = column.Readings;
            column.Order = texts.Proven
                ?? given
                ?? ByMonthStarts(texts)
                ?? (shown is [var only] ? only : default(DateOrder?))
                ?? texts.OrderIn(Dates.AreMonthStarts)
                ?? (texts.Count >= PeriodColumn.Telling ? texts.OrderIn(Dates.ShareWeekday) : null);
            column.Periods = texts.Read(column.Order);
        }
    }

    private static void ReadOwnNames(List<DatedColumn> columns, IReadOnlyList<FiscalPeriod> fiscal)
    {
        var named = fiscal.ToDictionary(own => own.Name, own => (Period?)own.Period, StringComparer.OrdinalIgnoreCase);
        columns.ForEach(column => column.Reread((text, _) => named.GetValueOrDefault(text)));
    }

    private static DateOrder? ByMonthStarts(PeriodColumn texts) =>
        texts.Count >= PeriodColumn.Telling ? texts.OrderIn(Dates.AreMonthStarts) : null;

    private static IEnumerable<DatedColumn> ColumnsOf(Table table, TimeZoneInfo? zone)
    {
        if (table.Schema == Schema.Settings)
        {
            var current = table.Rows.Where(row => Schema.Canonical(table.At(row, "name").Text) == "current_period");
            return [new(table, "value", current.Select(row => table.At(row, "value").Text), zone)];
        }

        return table
            .Schema.Columns.Where(column => Schema.IsPeriod(column) && table.Schema != Schema.Periods)
            .Select(column => new DatedColumn(table, column, table.Column(column).Select(cell => cell.Text), zone));
    }
}
