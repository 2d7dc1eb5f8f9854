using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Values;

/// <summary>Settles whether "2026-P03" and "202603" are of a year of twelve fiscal periods, or of thirteen.</summary>
internal static class FiscalNumbering
{
    /// <summary>Whether periods run to 13, and the next year begins right after.</summary>
    public static bool ShowsThirteen(IReadOnlyCollection<(int Year, int Number)> labels)
    {
        var years = labels.ToLookup(label => label.Year, label => label.Number);
        var ended = years.Where(year => years[year.Key + 1].Contains(1)).ToList();
        return labels.All(label => label.Number <= 13)
            && ended.Count > 0
            && ended.TrueForAll(year => year.Contains(13));
    }

    /// <param name="hasTable">
    /// Whether the user listed the periods, so that "2026-03" may well be a calendar month.
    /// </param>
    public static void Apply(IReadOnlyList<DatedColumn> columns, PeriodUnit? given, bool hasTable, Findings findings)
    {
        var texts = columns.SelectMany(column => column.Texts).Distinct().ToList();
        var labels = texts.Select(PeriodParser.YearAndNumber).OfType<(int Year, int Number)>().ToHashSet();
        var named = columns.FirstOrDefault(column => column.Texts.Any(PeriodParser.IsFiscal));
        var isOpen = given is null && (named is not null || ShowsThirteen(labels));
        var parts = given switch
        {
            PeriodUnit.FourWeekPeriod => 13,
            PeriodUnit.FiscalMonth => 12,
            _ when isOpen => labels.Any(label => label.Number == 13) ? 13 : 12,
            _ => 0,
        };
        if (parts == 0)
        {
            return;
        }

        foreach (var column in columns)
        {
            column.Reread(
                (text, period) =>
                    PeriodParser.YearAndNumber(text) is var (year, number)
                    && !(hasTable && period?.Kind == PeriodKind.Month)
                        ? Period.PartOfYear(year, number, parts)
                        : null
            );
        }

        var isProven = parts == 13 ? named is not null : labels.Any(label => labels.Contains((label.Year + 1, 1)));
        if (isOpen && !isProven)
        {
            findings.Warn(
                (
                    named
                    ?? columns.First(column => column.Texts.Any(text => PeriodParser.YearAndNumber(text) is not null))
                ).Place,
                $"The periods are read as fiscal periods, {parts} to a year.",
                "To choose, set period_length to week, month, fiscal month or four-week period in settings."
            );
        }
    }
}
