using System.Globalization;

namespace Planwright.Contracts.Text;

/// <summary>How names, numbers and lists appear in text that people read.</summary>
internal static class Wording
{
    private const int LongestQuote = 80;

    /// <summary>
    /// A user's text in quotes, on one line and cut short, so that it cannot pass for part of a message.
    /// </summary>
    public static string Quoted(this string text) =>
        $"\"{(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text).Printable()}\"";

    /// <summary>Replaces line breaks, terminal escapes, changes of direction, and what XML cannot hold.</summary>
    public static string Printable(this string text) =>
        text.Any(IsUnprintable) ? string.Concat(text.Select(letter => IsUnprintable(letter) ? ' ' : letter)) : text;

    /// <summary>Such a character turns all that follows it around, figures too.</summary>
    public static bool ChangesDirection(this char letter) =>
        letter is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    /// <summary>Rounded for reading: the larger the number, the fewer its decimals.</summary>
    public static string Readable(this double value) =>
        Math.Abs(value) switch
        {
            < 1e-9 => "0",
            < 1 => value.ToString("G3", CultureInfo.InvariantCulture),
            < 1000 => value.ToString("0.##", CultureInfo.InvariantCulture),
            _ => value.ToString("N0", CultureInfo.InvariantCulture),
        };

    /// <summary>In UTC, to the second.</summary>
    public static string Dated(this DateTimeOffset at) =>
        at.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    public static string Percent(this double share) =>
        (100 * share).ToString("0.##", CultureInfo.InvariantCulture) + "%";

    public static string Counted(this int count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>"a, b and c", or "a, b, c and 4 more".</summary>
    public static string Listed(this IEnumerable<string> names, string last = "and", int most = 8)
    {
        var all = names.ToList();
        if (all.Count <= 1)
        {
            return string.Concat(all);
        }

        return all.Count > most
            ? $"{string.Join(", ", all.Take(most))} and {all.Count - most} more"
            : $"{string.Join(", ", all.SkipLast(1))} {last} {all[^1]}";
    }

    private static bool IsUnprintable(char letter) =>
        char.IsControl(letter) || letter.ChangesDirection() || letter is '\ufffe' or '\uffff';
}
