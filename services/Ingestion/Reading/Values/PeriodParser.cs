using System.Globalization;
using System.Text.RegularExpressions;
using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Values;

/// <summary>
/// Periods as people write them. A whole number stays a number here: only the dataset can tell whether 202301 is a
/// month.
/// </summary>
internal static partial class PeriodParser
{
    private const int Longest = 50;

    /// <summary>Two-digit years below this are in the present century.</summary>
    private const int CenturyTurn = 70;

    /// <summary>
    /// In English, German, French, Spanish, Italian, Dutch and Portuguese. Three letters or more of a name will do.
    /// </summary>
    private static readonly string[][] MonthNames =
    [
        ["january", "januar", "jänner", "janvier", "enero", "gennaio", "januari", "janeiro"],
        ["february", "februar", "février", "febrero", "febbraio", "februari", "fevereiro"],
        ["march", "märz", "mrz", "mars", "marzo", "maart", "mrt", "março"],
        ["april", "avril", "abril", "aprile"],
        ["may", "mai", "mayo", "maggio", "mei", "maio"],
        ["june", "juni", "juin", "junio", "giugno", "junho"],
        ["july", "juli", "juillet", "julio", "luglio", "julho"],
        ["august", "août", "agosto", "augustus"],
        ["september", "septembre", "septiembre", "settembre", "setembro"],
        ["october", "oktober", "octobre", "octubre", "ottobre", "outubro"],
        ["november", "novembre", "noviembre", "novembro"],
        ["december", "dezember", "décembre", "diciembre", "dicembre", "dezembro"],
    ];

    public static bool IsPeriod(string text) =>
        (Read(text, DateOrder.DayFirst) ?? Read(text, DateOrder.MonthFirst)) is not null
        || YearAndNumber(text)?.Number == 13;

    public static string WithoutTime(string text) => text.Contains(':') ? Time().Replace(text, "") : text;

    /// <summary>
    /// Whether the text is a period with no year: <c>3</c>, <c>Mar</c>, <c>W03</c>, <c>Q1</c>, <c>P3</c>.
    /// </summary>
    public static bool LacksYear(string text) => Parts(text).Shape is "n" or "m" or "wn" or "qn" or "pn";

    /// <summary>Whether the text calls itself a period of a year, as <c>2026-P03</c> does.</summary>
    public static bool IsFiscal(string text) =>
        text.AsSpan().ContainsAny('P', 'p') && Parts(text).Shape is "ypn" or "pny";

    /// <summary>
    /// The parts of a text that may be a fiscal period: <c>2026-P03</c>, <c>2026-03</c>, <c>202603</c>.
    /// </summary>
    public static (int Year, int Number)? YearAndNumber(string text) =>
        Period.TryParse(text) switch
        {
            { Kind: PeriodKind.Number, Ordinal: >= 190_000 and < 300_000 and var number } => (
                number / 100,
                number % 100
            ),
            { Kind: PeriodKind.Day or PeriodKind.Week } => null,
            _ => Parts(text) switch
            {
                ("yn", _) when text is [.., '.', _] => null,
                ("yn" or "ypn", var n) => (n[0], n[^1]),
                ("ny" or "pny", var n) => (n[^1], n[^2]),
                _ => null,
            },
        };

    /// <summary>Whether a text is a week 53 that the ISO year lacks, and so was read as the week after it.</summary>
    public static bool IsWeek53(string text, Period period) =>
        period.Kind == PeriodKind.Week
        && ISOWeek.GetWeekOfYear(DateOnly.FromDayNumber(period.Ordinal * 7)) == 1
        && (YearAndNumber(text)?.Number == 53 || Parts(text).Values.Contains(53));

    /// <param name="order">Matters only to a date in digits whose year comes last.</param>
    public static Period? Read(string text, DateOrder order)
    {
        if (Period.TryParse(text.EndsWith(".0", StringComparison.Ordinal) ? text[..^2] : text) is { } plain)
        {
            return plain;
        }

        var (shape, n) = Parts(text);
        return shape switch
        {
            // A spreadsheet that takes 2023.10 for a number shows it as 2023.1.
            "yn" when text is [.., '.', _] => null,
            "yn" or "ym" => Month(n[0], n[1]),
            "ny" or "my" or "mn" => Month(n[1], n[0]),
            "ywn" => Week(n[0], n[2]),
            "wny" => Week(n[2], n[1]),
            "yqn" => Period.PartOfYear(n[0], n[2], 4),
            "qny" or "qnn" => Period.PartOfYear(FullYear(n[2]), n[1], 4),
            "nqy" or "nqn" => Period.PartOfYear(FullYear(n[2]), n[0], 4),

            // Whether a year has twelve of these or thirteen shows only in all of them together.
            "ypn" => Period.PartOfYear(n[0], n[2], 13),
            "pny" => Period.PartOfYear(n[2], n[1], 13),
            "pn" => new Period(PeriodKind.Number, n[1]),
            "ynn" or "ymn" => Day(n[0], n[1], n[2]),
            "nmy" or "nmn" => Day(n[2], n[1], n[0]),
            "mny" or "mnn" => Day(n[2], n[0], n[1]),

            // No country writes the month first with dots.
            "nny" or "nnn" when order == DateOrder.DayFirst || WithoutTime(text).Contains('.') => Day(n[2], n[1], n[0]),
            "nny" or "nnn" => Day(n[2], n[0], n[1]),
            _ => null,
        };
    }

    public static Period? Month(int year, int month) => Period.TryParse($"{FullYear(year)}-{month:00}");

    /// <summary>A week 53 that the ISO year lacks is the start of the next year's first.</summary>
    public static Period? Week(int year, int week) =>
        Period.TryParse($"{year}-W{week:00}") ?? (week == 53 ? Period.TryParse($"{year + 1}-W01") : null);

    public static Period? Day(int year, int month, int day) => Period.TryParse($"{FullYear(year)}-{month:00}-{day:00}");

    public static int FullYear(int year) =>
        year < CenturyTurn ? 2000 + year
        : year < 100 ? 1900 + year
        : year;

    /// <summary>
    /// A letter for each part (y a full year, n a smaller number, m a month's name, w a word for week, q for
    /// quarter, p for period), and their values.
    /// </summary>
    private static (string Shape, int[] Values) Parts(string text)
    {
        if (text.Length > Longest)
        {
            return ("", []);
        }

        var parts = Token()
            .Matches(Plain(text))
            .Select(token => token.Value)
            .Where(token => token is not ("m" or "st" or "nd" or "rd" or "th"))
            .Select(Part)
            .ToList();

        // "Jan 5" is a day with no year, not a month of 2005.
        var shape = string.Concat(parts.Select(part => part.Letter));
        return (shape == "mn" && text.Count(char.IsAsciiDigit) < 2 ? "" : shape, [.. parts.Select(part => part.Value)]);
    }

    /// <summary>"FY26" is a year, and "w/c" only says which day of its week a date is.</summary>
    private static string Plain(string text) =>
        FiscalYear().Replace(WeekEdge().Replace(WithoutTime(text).ToLowerInvariant(), ""), "20${year}");

    private static (char Letter, int Value) Part(string token)
    {
        if (int.TryParse(token, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            return (
                token.Length switch
                {
                    <= 2 => 'n',
                    4 => 'y',
                    _ => '?',
                },
                number
            );
        }

        var month =
            1
            + Array.FindIndex(MonthNames, names => names.Any(name => name.StartsWith(token, StringComparison.Ordinal)));
        return token is "w" or "wk" or "week" or "cw" or "kw" ? ('w', 0)
            : token is "q" or "qtr" or "quarter" or "quartal" ? ('q', 0)
            : token is "p" or "per" or "period" or "periode" ? ('p', 0)
            : token.Length >= 3 && month > 0 ? ('m', month)
            : ('?', 0);
    }

    [GeneratedRegex(@"[0-9]+|\p{L}+|[^-–/.,_'’\s]")]
    private static partial Regex Token();

    [GeneratedRegex(@"fy\s?(20)?(?<year>[0-9]{2})(?![0-9])", RegexOptions.ExplicitCapture)]
    private static partial Regex FiscalYear();

    [GeneratedRegex(
        @"^(w/?[cbse]|(week|wk) (of|start\w*|begin\w*|commencing|end\w*))[\s:]+",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex WeekEdge();

    [GeneratedRegex(@"[T\s][0-9]{1,2}:[0-9]{2}.*$")]
    private static partial Regex Time();
}
