using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Planwright.Contracts.Supply;

public enum PeriodKind
{
    Number,
    Month,
    Week,
    Day,
}

/// <summary>A time bucket. Consecutive periods of one kind have consecutive ordinals.</summary>
/// <remarks>
/// Quarters and fiscal periods are of the kind <see cref="PeriodKind.Number"/>, in ranges of their own. They print as
/// <c>2026-Q1</c> and <c>2026-P03</c>. In JSON they are their numbers, which every release of the client can read.
/// </remarks>
[JsonConverter(typeof(Converter))]
public readonly record struct Period(PeriodKind Kind, int Ordinal) : IComparable<Period>
{
    private const int LargestNumber = 100_000_000;
    private const int FirstYear = 1900;
    private const int LastYear = 2999;

    // A year in n parts takes the numbers from FirstPart + n * PartRange.
    private const int FirstPart = 40_000_000;
    private const int PartRange = 100_000;

    /// <summary>4 for a quarter, and 12 or 13 for a fiscal period. Otherwise 0.</summary>
    internal int PartsInYear =>
        Kind == PeriodKind.Number && (Ordinal - FirstPart) / PartRange is (4 or 12 or 13) and var parts ? parts : 0;

    /// <summary>The year of a quarter or fiscal period, and its number in that year, from 1.</summary>
    internal (int Year, int Number) PlaceInYear =>
        (Ordinal % PartRange / PartsInYear, Ordinal % PartRange % PartsInYear + 1);

    /// <summary>
    /// Reads <c>2026-01</c>, <c>2026-W03</c>, <c>2026-01-15</c>, <c>2026-Q1</c> or a whole number. A fiscal period is
    /// <c>2026-P03</c> in a year of thirteen, and <c>2026-F03</c> in a year of twelve.
    /// </summary>
    public static Period? TryParse(ReadOnlySpan<char> text)
    {
        if (int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number))
        {
            return number is > -LargestNumber and < LargestNumber ? new Period(PeriodKind.Number, number) : null;
        }

        if (text.Length < 6 || text[4] != '-' || Digits(text[..4]) is not (>= FirstYear and <= LastYear and var year))
        {
            return null;
        }

        if (text[5] is 'W' or 'w')
        {
            return Digits(text[6..]) is >= 1 and var week && week <= ISOWeek.GetWeeksInYear(year)
                ? new Period(PeriodKind.Week, ISOWeek.ToDateOnly(year, week, DayOfWeek.Monday).DayNumber / 7)
                : null;
        }

        if (text[5] is 'Q' or 'F' or 'P')
        {
            return PartOfYear(
                year,
                Digits(text[6..]),
                text[5] switch
                {
                    'Q' => 4,
                    'F' => 12,
                    _ => 13,
                }
            );
        }

        if (Digits(text[5..]) is >= 1 and <= 12 and var month)
        {
            return new Period(PeriodKind.Month, year * 12 + month - 1);
        }

        return DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? new Period(PeriodKind.Day, day.DayNumber)
            : null;
    }

    public static Period Parse(string text) =>
        TryParse(text) ?? throw new FormatException($"'{text}' is not a period.");

    public static Period operator +(Period period, int steps) => period with { Ordinal = period.Ordinal + steps };

    public static Period operator -(Period period, int steps) => period + -steps;

    public static int operator -(Period later, Period earlier) => later.Ordinal - earlier.Ordinal;

    public static bool operator <(Period left, Period right) => left.Ordinal < right.Ordinal;

    public static bool operator >(Period left, Period right) => right < left;

    public static bool operator <=(Period left, Period right) => !(right < left);

    public static bool operator >=(Period left, Period right) => !(left < right);

    public int CompareTo(Period other) => Ordinal.CompareTo(other.Ordinal);

    public override string ToString() =>
        Kind switch
        {
            PeriodKind.Month => $"{Ordinal / 12:0000}-{Ordinal % 12 + 1:00}",
            PeriodKind.Week => IsoWeek(DateOnly.FromDayNumber(Ordinal * 7)),
            PeriodKind.Day => DateOnly.FromDayNumber(Ordinal).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            _ => PartsInYear switch
            {
                4 => $"{PlaceInYear.Year:0000}-Q{PlaceInYear.Number}",
                12 => $"{PlaceInYear.Year:0000}-F{PlaceInYear.Number:00}",
                13 => $"{PlaceInYear.Year:0000}-P{PlaceInYear.Number:00}",
                _ => Ordinal.ToString(CultureInfo.InvariantCulture),
            },
        };

    /// <returns>Null if the year has no such part.</returns>
    internal static Period? PartOfYear(int year, int number, int parts) =>
        year is >= FirstYear and <= LastYear && number >= 1 && number <= parts
            ? new Period(PeriodKind.Number, FirstPart + parts * PartRange + year * parts + number - 1)
            : null;

    private static string IsoWeek(DateOnly monday) =>
        $"{ISOWeek.GetYear(monday):0000}-W{ISOWeek.GetWeekOfYear(monday):00}";

    private static int Digits(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : -1;

    internal sealed class Converter : JsonConverter<Period>
    {
        public override Period Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            TryParse(JsonElement.ParseValue(ref reader).ToString()) ?? throw new JsonException();

        public override void Write(Utf8JsonWriter writer, Period value, JsonSerializerOptions options) =>
            writer.WriteStringValue(
                value.Kind == PeriodKind.Number
                    ? value.Ordinal.ToString(CultureInfo.InvariantCulture)
                    : value.ToString()
            );
    }
}
