using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Values;

/// <summary>
/// The distinct periods of one column, without times of day, each read with the day first and with the month first.
/// </summary>
internal sealed class PeriodColumn
{
    /// <summary>Fewer dates than this fall into a pattern by chance.</summary>
    public const int Telling = 3;

    private readonly Dictionary<string, (Period? DayFirst, Period? MonthFirst)> readings;

    public PeriodColumn(IEnumerable<string> texts)
    {
        readings = texts
            .Select(PeriodParser.WithoutTime)
            .Distinct()
            .ToDictionary(
                text => text,
                text => (PeriodParser.Read(text, DateOrder.DayFirst), PeriodParser.Read(text, DateOrder.MonthFirst))
            );
        var dayFirst = Periods(DateOrder.DayFirst).Count();
        var monthFirst = Periods(DateOrder.MonthFirst).Count();
        Proven =
            dayFirst == monthFirst ? null
            : dayFirst > monthFirst ? DateOrder.DayFirst
            : DateOrder.MonthFirst;
    }

    /// <summary>The order that reads dates which the other cannot, such as 25/03/2026.</summary>
    public DateOrder? Proven { get; }

    public int Count => readings.Count;

    /// <summary>The one order, if any, in which the dates have a pattern.</summary>
    public DateOrder? OrderIn(Func<IReadOnlyList<Period>, bool> pattern) =>
        Array.FindAll(Enum.GetValues<DateOrder>(), order => pattern(Periods(order).Days())) is [var only] ? only : null;

    /// <returns>The texts that are periods, without those that depend on an order which is not known.</returns>
    public Dictionary<string, Period> Read(DateOrder? order) =>
        (
            from text in readings
            let period = order switch
            {
                DateOrder.DayFirst => text.Value.DayFirst,
                DateOrder.MonthFirst => text.Value.MonthFirst,
                _ => text.Value.DayFirst == text.Value.MonthFirst ? text.Value.DayFirst : null,
            }
            where period is not null
            select (text.Key, period.Value)
        ).ToDictionary();

    private IEnumerable<Period> Periods(DateOrder order) => Read(order).Values;
}
