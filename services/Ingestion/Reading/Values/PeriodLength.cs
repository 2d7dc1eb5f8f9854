using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Ingestion.Reading.Values;

/// <summary>Works out what a dataset counts in, when no setting says.</summary>
internal static class PeriodLength
{
    private const int DaysForMonths = 365;
    private const int DaysForWeeks = 91;

    public static PeriodKind Of(
        IReadOnlyDictionary<(TableSchema Table, string Column), Dictionary<string, Period>> columns,
        bool onlyDemand,
        Findings findings
    )
    {
        var periods = columns.Values.SelectMany(column => column.Values).ToList();
        if (periods.FindIndex(period => period.Kind != PeriodKind.Day) is >= 0 and var first)
        {
            return periods[first].Kind;
        }

        // Forecasts are made per period, whereas sales and receipts fall on any day.
        var (leader, days) = Schema
            .Demand.Select(table =>
                (Table: (TableSchema?)table, Days: columns.GetValueOrDefault((table, "period"))?.Values.Days() ?? [])
            )
            .FirstOrDefault(column => column.Days.Count > 1, (null, periods.Days()));
        if (days.AreMonthStarts() || (days.Count > 1 && days.AreMonthEnds()))
        {
            return PeriodKind.Month;
        }

        if (days.Count >= PeriodColumn.Telling && days.ShareWeekday())
        {
            return PeriodKind.Week;
        }

        if (leader != Schema.DemandHistory)
        {
            return PeriodKind.Day;
        }

        // Lead times, capacities and holding costs are per period, so only a dataset with none of them is free to take
        // longer ones.
        var span = onlyDemand ? days.Max() - days.Min() : 0;
        var kind =
            span >= DaysForMonths ? PeriodKind.Month
            : span >= DaysForWeeks ? PeriodKind.Week
            : PeriodKind.Day;
        findings.Warn(
            new(Schema.DemandHistory.Name, null, "period"),
            $"Sales are dated by the day and nothing says how long a period is, so the plan counts in {kind.Spelt()}s.",
            "Set period_length to month, week or day in settings."
        );
        return kind;
    }
}
