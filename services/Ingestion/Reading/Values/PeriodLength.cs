using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Values;

/// <summary>Works out what a dataset counts in, when no setting says.</summary>
internal static class PeriodLength
{
    private const int DaysForMonths = 365;
    private const int DaysForWeeks = 91;

    public static PeriodUnit Of(IReadOnlyList<DatedColumn> columns, bool onlyDemand, Findings findings)
    {
        // Forecasts can be spread over other periods, so the other tables go first. Among forecasts, weeks do.
        var written = columns
            .OrderBy(column => column.Table.Schema == Schema.Forecasts)
            .SelectMany(column =>
                column.Dates(Schema.Forecasts)
                    ? column.Periods.Values.OrderBy(period => period.Kind != PeriodKind.Week)
                    : column.Periods.Values.AsEnumerable()
            )
            .ToList();
        if (written.FindIndex(period => period.Kind != PeriodKind.Day) is >= 0 and var first)
        {
            return written[first].Unit();
        }

        // Forecasts are made per period, whereas sales and receipts fall on any day.
        var leader = Schema
            .Demand.SelectMany(table => columns.Where(column => column.Dates(table)))
            .FirstOrDefault(column => column.Days.Count > 1);
        var days = leader?.Days ?? written.Days();
        if (leader is not null && OtherLengths.LabelledUnit(leader) == PeriodUnit.Quarter)
        {
            findings.Warn(
                leader.Place,
                "There is one date for each quarter, so the plan counts in quarters.",
                "Set period_length in settings to choose."
            );
            return PeriodUnit.Quarter;
        }

        if (days.AreMonthStarts() || (days.Count > 1 && days.AreMonthEnds()))
        {
            return PeriodUnit.Month;
        }

        if (days.Count >= PeriodColumn.Telling && days.ShareWeekday())
        {
            return PeriodUnit.Week;
        }

        if (leader?.Table.Schema != Schema.DemandHistory)
        {
            return PeriodUnit.Day;
        }

        // Lead times, capacities and holding costs are per period, so only a dataset with none of them is free to take
        // longer ones.
        var span = onlyDemand ? days.Max() - days.Min() : 0;
        var kind =
            span >= DaysForMonths ? PeriodUnit.Month
            : span >= DaysForWeeks ? PeriodUnit.Week
            : PeriodUnit.Day;
        findings.Warn(
            new(Schema.DemandHistory.Name, null, "period"),
            $"Sales are dated by the day and nothing says how long a period is, so the plan counts in {kind.Noun()}s.",
            "Set period_length to month, week or day in settings."
        );
        return kind;
    }
}
