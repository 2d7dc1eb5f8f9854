using System.Numerics;
using System.Text.RegularExpressions;

namespace Planwright.Contracts.Supply;

/// <summary>The days of the week on which the business works.</summary>
internal sealed partial record WorkingDays
{
    /// <summary>The name of the setting.</summary>
    public const string Setting = "working_days";

    // A bit for each day, by its number in DayOfWeek.
    private readonly int days;

    private WorkingDays(int days) => this.days = days;

    public static WorkingDays MondayToFriday { get; } = new(Run(DayOfWeek.Monday, DayOfWeek.Friday));

    public int PerWeek => BitOperations.PopCount((uint)days);

    /// <summary>
    /// Reads <c>Mon-Sat</c>, <c>Sunday to Thursday</c>, <c>Mon, Wed, Fri</c>, <c>all</c>, or a number of days from
    /// Monday.
    /// </summary>
    public static WorkingDays? TryParse(string text)
    {
        text = text.Trim().ToLowerInvariant();
        if (text is "all" or "every day" or "daily")
        {
            text = "7";
        }

        if (text is [>= '1' and <= '7' and var count])
        {
            return new(Run(DayOfWeek.Monday, (DayOfWeek)((count - '0') % 7)));
        }

        var days = 0;
        foreach (var part in Comma().Split(Dash().Replace(text, "-")))
        {
            var ends = Array.ConvertAll(part.Split('-'), DayNamed);
            if (ends.Length > 2 || ends[0] is not { } first || ends[^1] is not { } last)
            {
                return null;
            }

            days |= Run(first, last);
        }

        return new(days);
    }

    public bool Includes(DateOnly date) => (days >> (int)date.DayOfWeek & 1) == 1;

    public int CountIn(DateRange range)
    {
        var (weeks, rest) = Math.DivRem(range.Days, 7);
        return weeks * PerWeek + Enumerable.Range(0, rest).Count(day => Includes(range.From.AddDays(day)));
    }

    /// <summary>
    /// The share of a range's working days that fall in <paramref name="part"/>. In a range with none, every day
    /// counts.
    /// </summary>
    public double ShareOf(DateRange whole, DateRange part) =>
        CountIn(whole) is > 0 and var all
            ? (double)CountIn(whole.Overlap(part)) / all
            : (double)whole.Overlap(part).Days / Math.Max(1, whole.Days);

    /// <summary>The calendar days that so many working days take, on average.</summary>
    public double InCalendarDays(double workingDays) => workingDays * 7 / PerWeek;

    private static int Run(DayOfWeek first, DayOfWeek last) =>
        Enumerable.Range((int)first, (last - first + 7) % 7 + 1).Sum(day => 1 << day % 7);

    private static DayOfWeek? DayNamed(string name) =>
        Enum.GetValues<DayOfWeek>()
            .Cast<DayOfWeek?>()
            .FirstOrDefault(day => name.Length >= 2 && $"{day}".StartsWith(name, StringComparison.OrdinalIgnoreCase));

    [GeneratedRegex(@"\s?[-–]\s?|\s(to|through)\s", RegexOptions.ExplicitCapture)]
    private static partial Regex Dash();

    [GeneratedRegex(@"([,;/\s]|\band\b)+", RegexOptions.ExplicitCapture)]
    private static partial Regex Comma();
}
