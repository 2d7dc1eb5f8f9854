using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Layout;

namespace Planwright.Ingestion.Reading.Values;

/// <summary>
/// Every period that a dataset mentions, as it is written. They are read together, since one column may settle another.
/// </summary>
internal sealed class PeriodResolver
{
    private readonly OrderedDictionary<(TableSchema Table, string Column), Dictionary<string, Period>> written = [];
    private readonly HashSet<(TableSchema Table, string Column)> unordered = [];
    private readonly HashSet<(TableSchema Table, string Column)> daily;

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
        var columns = tables.SelectMany(ColumnsOf).ToList();
        var shown = columns
            .Select(column => column.Texts.Proven ?? ByMonthStarts(column.Texts))
            .OfType<DateOrder>()
            .Distinct()
            .ToList();
        foreach (var (key, texts) in columns)
        {
            var order = texts.Proven
                ?? conventions.DateOrder
                ?? ByMonthStarts(texts)
                ?? (shown is [var only] ? only : default(DateOrder?))
                ?? texts.OrderIn(Dates.AreMonthStarts)
                ?? (texts.Count >= PeriodColumn.Telling ? texts.OrderIn(Dates.ShareWeekday) : null);
            written[key] = texts.Read(order);
            if (order is null)
            {
                unordered.Add(key);
            }
        }

        NumericDates.Convert(written.Values, conventions.PeriodLength);
        Kind = conventions.PeriodLength ?? PeriodLength.Of(written, onlyDemand, findings);
        daily = [.. written.Where(column => !column.Value.Values.Days().AreLabels(Kind)).Select(column => column.Key)];
    }

    public PeriodKind Kind { get; }

    /// <summary>
    /// The last day of a history of daily lines, if it stops more than a weekend short of the end of its period.
    /// </summary>
    public Period? UnfinishedAt
    {
        get
        {
            var days = IsDaily(Schema.DemandHistory, "period")
                ? written[(Schema.DemandHistory, "period")].Values.Days()
                : [];
            var periods = days.DistinctBy(day => day.Within(Kind)).Count();
            return periods > 1 && days.Count > periods && (days.Max() + 3).Within(Kind) == days.Max().Within(Kind)
                ? days.Max()
                : null;
        }
    }

    /// <summary>Whether a column has dates within the dataset's periods, as order lines do.</summary>
    public bool IsDaily(TableSchema table, string column) => daily.Contains((table, column));

    /// <summary>In one batch, a single day's lines look just like a label for their week.</summary>
    public bool MayBeDaily(TableSchema table, string column) =>
        IsDaily(table, column)
        || (
            Kind == PeriodKind.Week
            && written.TryGetValue((table, column), out var periods)
            && periods.Values.Days().Count > 0
        );

    /// <returns>The period as written, which may be a day within one of the dataset's; null after a fault.</returns>
    public Period? Read(TableSchema table, string column, string text, CellLocation place, Findings findings)
    {
        if (written[(table, column)].TryGetValue(PeriodParser.WithoutTime(text), out var period))
        {
            if (period.Within(Kind).Kind == Kind)
            {
                return period;
            }

            findings.Fault(
                place,
                $"{text.Quoted()} is a {period.Kind.Spelt()}, but the dataset counts in {Kind.Spelt()}s.",
                "Use one kind of period throughout."
            );
        }
        else if (!PeriodParser.IsPeriod(text))
        {
            findings.Fault(
                place,
                $"{text.Quoted()} is not a period.",
                "Write a month (2026-01), an ISO week (2026-W03), a day (2026-01-15) or a whole number."
            );
        }
        else if (unordered.Contains((table, column)))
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

        return null;
    }

    private static DateOrder? ByMonthStarts(PeriodColumn texts) =>
        texts.Count >= PeriodColumn.Telling ? texts.OrderIn(Dates.AreMonthStarts) : null;

    private static IEnumerable<((TableSchema, string) Key, PeriodColumn Texts)> ColumnsOf(Table table)
    {
        if (table.Schema != Schema.Settings)
        {
            return table
                .Schema.Columns.Where(Schema.IsPeriod)
                .Select(column =>
                    ((table.Schema, column), new PeriodColumn(table.Column(column).Select(cell => cell.Text)))
                );
        }

        var current = table.Rows.Where(row => Schema.Canonical(table.At(row, "name").Text) == "current_period");
        return [((table.Schema, "value"), new PeriodColumn(current.Select(row => table.At(row, "value").Text)))];
    }
}
