namespace Planwright.Contracts.Supply;

/// <summary>What a dataset counts in. It tells apart what <see cref="PeriodKind"/> calls numbers.</summary>
internal enum PeriodUnit
{
    Number,
    Month,
    Week,
    Day,
    Quarter,

    /// <summary>One of twelve in a fiscal year.</summary>
    FiscalMonth,

    /// <summary>One of thirteen in a fiscal year.</summary>
    FourWeekPeriod,
}

internal static class PeriodUnits
{
    public static PeriodUnit Unit(this Period period) =>
        (period.Kind, period.PartsInYear) switch
        {
            (PeriodKind.Month, _) => PeriodUnit.Month,
            (PeriodKind.Week, _) => PeriodUnit.Week,
            (PeriodKind.Day, _) => PeriodUnit.Day,
            (_, 4) => PeriodUnit.Quarter,
            (_, 12) => PeriodUnit.FiscalMonth,
            (_, 13) => PeriodUnit.FourWeekPeriod,
            _ => PeriodUnit.Number,
        };

    /// <summary>As in a sentence, and as the setting <c>period_length</c> takes it.</summary>
    public static string Noun(this PeriodUnit unit) =>
        unit switch
        {
            PeriodUnit.FiscalMonth => "fiscal month",
            PeriodUnit.FourWeekPeriod => "four-week period",
            _ => unit.ToString().ToLowerInvariant(),
        };

    /// <summary>The periods in a year, where that is the usual length of a season.</summary>
    public static int? UsualSeason(this PeriodUnit unit) =>
        unit switch
        {
            PeriodUnit.Month or PeriodUnit.FiscalMonth => 12,
            PeriodUnit.Week => 52,
            PeriodUnit.Quarter => 4,
            PeriodUnit.FourWeekPeriod => 13,
            _ => null,
        };
}
