using Planwright.Contracts.Supply;
using Planwright.Ingestion.Reading.Files;
using Planwright.Ingestion.Reading.Values;

namespace Planwright.Ingestion.Reading.Layout;

/// <summary>Gives bare months, weeks or quarters the year that stands over or beside them.</summary>
/// <param name="areWeeks">Whether a bare number is a week.</param>
internal sealed class YearlessPeriods(bool areWeeks = false)
{
    private readonly Dictionary<int, (Period First, Period Last)> monthsOf = [];

    /// <summary>Whether January follows December within one year, as it does in a fiscal year.</summary>
    public bool CrossesYear { get; private set; }

    public static Sheet Refuse(Sheet sheet, int row) =>
        sheet.Refused(
            row,
            "The months under one year run past December, so it is not clear which calendar year each is in.",
            "Write each month with its own year, like Jul-25."
        );

    public Cell Next(int year, string bare)
    {
        var text = $"{year}-{(areWeeks && char.IsAsciiDigit(bare[0]) ? "W" : "")}{bare}";
        if (PeriodParser.Read(text, DateOrder.DayFirst) is { Kind: PeriodKind.Month } month)
        {
            var (first, last) = monthsOf.GetValueOrDefault(year, (month, month));

            // A return to the first month is a second set of figures.
            CrossesYear |= last - month == 11 && month != first;
            monthsOf[year] = (first, month);
        }

        return new(text);
    }
}
