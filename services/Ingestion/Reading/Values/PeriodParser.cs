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
        (Read(text, DateOrder.DayFirst) ?? Read(text, DateOrder.MonthFirst)) is not null;

    /// <summary>The date of a timestamp counts as it is written, whatever the time zone.</summary>
    public static string WithoutTime(string text) => text.Contains(':') ? Time().Replace(text, "") : text;

    /// <summary>Whether the text is a month or week with no year: <c>3</c>, <c>Mar</c>, <c>W03</c>.</summary>
    public static bool LacksYear(string text) => Parts(text).Shape is "n" or "m" or "wn";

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

    public static Period? Week(int year, int week) => Period.TryParse($"{year}-W{week:00}");

    public static Period? Day(int year, int month, int day) => Period.TryParse($"{FullYear(year)}-{month:00}-{day:00}");

    private static int FullYear(int year) =>
        year < CenturyTurn ? 2000 + year
        : year < 100 ? 1900 + year
        : year;

    /// <summary>
    /// A letter for each part (y a full year, n a smaller number, m a month's name, w a word for week), and their
    /// values.
    /// </summary>
    private static (string Shape, int[] Values) Parts(string text)
    {
        if (text.Length > Longest)
        {
            return ("", []);
        }

        var parts = Token()
            .Matches(WithoutTime(text).ToLowerInvariant())
            .Select(token => token.Value)
            .Where(token => token is not ("m" or "st" or "nd" or "rd" or "th"))
            .Select(Part)
            .ToList();

        // "Jan 5" is a day with no year, not a month of 2005.
        var shape = string.Concat(parts.Select(part => part.Letter));
        return (shape == "mn" && text.Count(char.IsAsciiDigit) < 2 ? "" : shape, [.. parts.Select(part => part.Value)]);
    }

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
            : token.Length >= 3 && month > 0 ? ('m', month)
            : ('?', 0);
    }

    [GeneratedRegex(@"[0-9]+|\p{L}+|[^-–/.,_'’\s]")]
    private static partial Regex Token();

    [GeneratedRegex(@"[T\s][0-9]{1,2}:[0-9]{2}.*$")]
    private static partial Regex Time();
}
