using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>A row's dates of validity as they are written: periods, or days within them. A null end is open.</summary>
internal readonly record struct ValidDates(Period? From, Period? To)
{
    public static ValidDates Read(Row row)
    {
        var dates = new ValidDates(row.OpenEndedDate("valid_from"), row.OpenEndedDate("valid_to"));
        if (
            dates is not ({ } from, { } to)
            || !(from.Kind == to.Kind ? from > to : row.Period("valid_from") > row.Period("valid_to"))
        )
        {
            return dates;
        }

        row.Fault("valid_to", $"{to} is before valid_from, {from}.", "Correct one of them, or swap them.");
        return default;
    }

    public ValidDates In(PeriodCalendar calendar) =>
        new(From is { } from ? calendar.Within(from) : null, To is { } to ? calendar.Within(to) : null);
}
