using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Values;

/// <summary>
/// Whole numbers that stand for the calendar: 202301, 20230115, and the count of days that Excel shows for an
/// unformatted date.
/// </summary>
internal static class NumericDates
{
    private const int Excel1990 = 32_874;
    private const int Excel2100 = 73_051;

    /// <summary>Turns the numbers into months, weeks or days, unless some of them can only be period numbers.</summary>
    public static void Convert(IReadOnlyCollection<Dictionary<string, Period>> columns, PeriodUnit? given)
    {
        var periods = columns.SelectMany(column => column.Values).Distinct().ToList();
        var numbers = periods
            .Where(period => period.Unit() == PeriodUnit.Number)
            .Select(period => period.Ordinal)
            .ToList();
        var inWeeks =
            given == PeriodUnit.Week
            || (given is null && periods.Any(period => period.Kind == PeriodKind.Week))
            || (
                given is null or PeriodUnit.Quarter
                && periods.All(period => period.Kind != PeriodKind.Month)
                && AreWeeks(numbers)
            );
        if (
            given == PeriodUnit.Number
            || (numbers.Count == periods.Count && numbers.Any(number => Read(number, true) is null))
        )
        {
            return;
        }

        foreach (var column in columns)
        {
            foreach (var (text, number) in column.Where(entry => entry.Value.Unit() == PeriodUnit.Number).ToList())
            {
                column[text] = Read(number.Ordinal, inWeeks) ?? number;
            }
        }
    }

    // One slip such as 202313 among several years of months does not make them weeks.
    private static bool AreWeeks(List<int> numbers)
    {
        var yearWeeks = numbers.FindAll(number => Read(number, inWeeks: true)?.Kind == PeriodKind.Week);
        return yearWeeks.Count(number => number % 100 > 12)
            >= yearWeeks.DistinctBy(number => number / 100).Take(2).Count();
    }

    private static Period? Read(int number, bool inWeeks) =>
        number switch
        {
            >= Excel1990 and < Excel2100 => new Period(
                PeriodKind.Day,
                DateOnly.FromDateTime(DateTime.FromOADate(number)).DayNumber
            ),
            >= 100_000 and < 1_000_000 => inWeeks
                ? PeriodParser.Week(number / 100, number % 100)
                : PeriodParser.Month(number / 100, number % 100),
            >= 10_000_000 => PeriodParser.Day(number / 10_000, number / 100 % 100, number % 100),
            _ => null,
        };
}
