using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Values;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>The day at whose start stock was counted.</summary>
/// <param name="Row">Where the files give it.</param>
internal sealed record AsOfSetting(DateOnly Day, Row Row)
{
    public const string Name = "as_of";

    /// <returns>Null if it is not given, and after a fault.</returns>
    public static AsOfSetting? Read(IEnumerable<Row> settings, DateOrder? order)
    {
        foreach (var row in settings.Where(row => !row.IsBlank("name") && !row.IsBlank("value")))
        {
            if (Schema.Canonical(row.Text("name") ?? "") == Name)
            {
                return DayIn(row, order) is { } day ? new(day, row) : null;
            }
        }

        return null;
    }

    public void RequireWithin(Period now, PeriodCalendar calendar)
    {
        if (calendar.DatesOf(now) is not { } dates)
        {
            Row.Fault(
                "value",
                $"{Name} is a date, but the dataset's periods have no dates.",
                "Remove it, or give the dates of the periods in the table periods."
            );
        }
        else if (!dates.Contains(Day))
        {
            Row.Fault(
                "value",
                $"{Name} is {Day:O}, which is outside the current period, {now} ({dates.From:O} to {dates.To:O}).",
                "Give a day of that period, or move the current period on."
            );
        }
    }

    private static DateOnly? DayIn(Row row, DateOrder? order)
    {
        var text = row.Text("value") ?? "";
        var dayFirst = Read(DateOrder.DayFirst);
        var monthFirst = Read(DateOrder.MonthFirst);
        if ((dayFirst ?? monthFirst) is not { } day)
        {
            row.Fault("value", $"{Name} cannot be {text.Quoted()}.", "Give a day, such as 2026-03-23.");
            return null;
        }

        if (order is null && monthFirst is { } other && other != day)
        {
            row.Fault(
                "value",
                $"{Name} {text.Quoted()} may have its day or its month first.",
                "Write it like 2026-03-23, or set date_order."
            );
            return null;
        }

        return order == DateOrder.MonthFirst ? monthFirst ?? day : day;

        DateOnly? Read(DateOrder by) =>
            PeriodParser.Read(text, by) is { Kind: PeriodKind.Day } read ? DateOnly.FromDayNumber(read.Ordinal) : null;
    }
}
