using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Layout;

namespace Planwright.Ingestion.Reading.Values;

/// <summary>Reads the table <c>periods</c>: the user's own periods, each with its first and last day.</summary>
internal static class FiscalPeriods
{
    /// <returns>Null if there are none, or after a fault.</returns>
    public static IReadOnlyList<FiscalPeriod>? Read(Table? table, DateOrder? givenOrder, Findings findings)
    {
        if (table is not { Rows.Count: > 0 })
        {
            return null;
        }

        var readings = new PeriodColumn(table.Column("from").Concat(table.Column("to")).Select(cell => cell.Text));
        var dates = readings.Read(readings.Proven ?? givenOrder);
        NumericDates.Convert([dates], PeriodUnit.Day);
        var rows = new List<(int Row, FiscalPeriod Period)>();
        foreach (var row in table.Rows)
        {
            var name = table.At(row, "period").Text;
            if ((Date("from"), Date("to")) is ({ } from, { } to))
            {
                rows.Add((row.Number, new(default, name, from, to)));
            }

            DateOnly? Date(string column)
            {
                var text = table.At(row, column).Text;
                if (dates.TryGetValue(PeriodParser.WithoutTime(text), out var day) && day.Kind == PeriodKind.Day)
                {
                    return day.Date();
                }

                findings.Fault(
                    table.PlaceOf(row, column),
                    $"{text.Quoted()} is not a sure date.",
                    "Write it like 2026-01-15."
                );
                return null;
            }
        }

        rows = [.. rows.OrderBy(row => row.Period.From)];
        return rows.Count == table.Rows.Count && AreSound(rows, findings)
            ? Numbered([.. rows.Select(row => row.Period)], findings)
            : null;
    }

    private static bool AreSound(List<(int Row, FiscalPeriod Period)> rows, Findings findings)
    {
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var isSound = true;
        foreach (var (index, (row, period)) in rows.Index())
        {
            if (period.Name == "" || !names.Add(period.Name))
            {
                Fault(
                    "period",
                    $"The name {period.Name.Quoted()} is blank, or is used twice.",
                    "Give each period a name of its own, such as 2026-P03."
                );
            }
            else if (period.To < period.From)
            {
                Fault("to", $"{period.Name.Quoted()} ends before it starts.", "Correct one of the dates.");
            }
            else if (index > 0 && rows[index - 1].Period is var last && last.To.DayNumber + 1 != period.From.DayNumber)
            {
                Fault(
                    "from",
                    $"{period.Name.Quoted()} does not start on the day after {last.Name.Quoted()} ends.",
                    "Leave no gap and no overlap. The last day counts as a part of its period."
                );
            }

            void Fault(string column, string cause, string mend)
            {
                findings.Fault(new(Schema.Periods.Name, row, column), cause, mend);
                isSound = false;
            }
        }

        return isSound;
    }

    /// <summary>
    /// Names that follow one another as months, quarters, fiscal periods or numbers do are kept as such.
    /// </summary>
    private static List<FiscalPeriod> Numbered(List<FiscalPeriod> periods, Findings findings)
    {
        var asWritten = periods.ConvertAll(period => PeriodParser.Read(period.Name, DateOrder.DayFirst));
        var hasFourWeeks =
            periods.TrueForAll(period => new DateRange(period.From, period.To).Days is 28 or 35)
            && periods.Count(period => new DateRange(period.From, period.To).Days == 35) * 6 < periods.Count;
        var asFiscal = (hasFourWeeks ? (int[])[13, 12] : [12, 13]).Select(parts =>
            periods.ConvertAll(period =>
                PeriodParser.YearAndNumber(period.Name) is var (year, number)
                    ? Period.PartOfYear(year, number, parts)
                    : null
            )
        );
        var isMonthly = asWritten[0]?.Kind == PeriodKind.Month && !hasFourWeeks;
        var first = (isMonthly ? asFiscal.Prepend(asWritten) : asFiscal.Append(asWritten))
            .FirstOrDefault(AreConsecutive)
            ?[0];
        if (first is null)
        {
            first = new Period(PeriodKind.Number, 1);
            findings.Warn(
                new(Schema.Periods.Name, null, "period"),
                $"Results number these periods from 1, which is {periods[0].Name.Quoted()}.",
                "To see names in results, name the periods like 2026-P03 or 2026-Q1."
            );
        }

        return [.. periods.Select((period, index) => period with { Period = first.Value + index })];

        static bool AreConsecutive(List<Period?> periods) =>
            periods[0] is { Kind: not PeriodKind.Day } start
            && periods.Index().All(each => each.Item == start + each.Index);
    }
}
