using System.Globalization;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Ingestion.Reading.Values;

/// <summary>
/// Gives the time stamps of one column their dates. Databases export in UTC, where the first of a month in Paris is
/// still the evening of the month before.
/// </summary>
internal sealed class Timestamps
{
    /// <summary>The name of the setting.</summary>
    public const string Setting = "time_zone";

    private const string Mend = "Set time_zone in settings to where you plan, such as Europe/Paris, or to UTC.";

    /// <summary>Midnight in the zone that is furthest east.</summary>
    private static readonly TimeSpan EarliestMidnight = TimeSpan.FromHours(10);

    private readonly Dictionary<string, DateTime> inUtc = [];
    private readonly TimeZoneInfo? zone;
    private readonly bool areLocalMidnights;

    public Timestamps(IReadOnlyList<string> texts, TimeZoneInfo? zone)
    {
        this.zone = zone;
        foreach (var text in texts)
        {
            if (InUtc(text) is { } moment)
            {
                inUtc[text] = moment;
            }
        }

        // Plain dates are exported as midnight, wherever they are meant.
        if (inUtc.Values.All(moment => moment.TimeOfDay == TimeSpan.Zero))
        {
            inUtc.Clear();
        }

        areLocalMidnights = zone is null && inUtc.Count > 0 && AreLocalMidnights(inUtc.Values);
    }

    /// <summary>Finds a zone by its name (<c>Europe/Paris</c>) or its offset (<c>UTC+1</c>, <c>-05:00</c>).</summary>
    public static TimeZoneInfo? FindZone(string name)
    {
        var offset = name.StartsWith("UTC", StringComparison.OrdinalIgnoreCase) ? name[3..].Trim() : name;
        if (offset is ['+' or '-', .. var hours])
        {
            return
                TimeSpan.TryParseExact(hours, [@"h\:mm", "%h"], CultureInfo.InvariantCulture, out var span)
                && span.TotalHours <= 14
                ? TimeZoneInfo.CreateCustomTimeZone(name, offset[0] == '-' ? -span : span, name, name)
                : null;
        }

        return offset == "" ? TimeZoneInfo.Utc
            : TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone
            : null;
    }

    /// <summary>A stamp with another offset than UTC's, or with none, is in local time already.</summary>
    public string DateOf(string text) =>
        (zone is not null || areLocalMidnights) && inUtc.TryGetValue(text, out var moment)
            ? (zone is null ? NextMidnight(moment) : TimeZoneInfo.ConvertTimeFromUtc(moment, zone)).ToString(
                "yyyy-MM-dd",
                CultureInfo.InvariantCulture
            )
            : PeriodParser.WithoutTime(text);

    public void Report(CellLocation place, PeriodCalendar calendar, Findings findings)
    {
        if (areLocalMidnights)
        {
            var first = inUtc.First(stamp => stamp.Value.TimeOfDay != TimeSpan.Zero).Key;
            findings.Warn(
                place,
                $"Times in UTC are taken for local midnights: {first.Quoted()} is {DateOf(first)}.",
                Mend
            );
        }
        else if (zone is null && inUtc.FirstOrDefault(stamp => IsNearEdge(stamp.Value)).Key is { } text)
        {
            findings.Warn(
                place,
                $"Times in UTC count as they are written. "
                    + $"In your time zone, {text.Quoted()} may be in another {calendar.Unit.Noun()}.",
                Mend
            );
        }

        bool IsNearEdge(DateTime moment) =>
            calendar.PeriodOf(DateOnly.FromDateTime(moment.AddHours(-8)))
            != calendar.PeriodOf(DateOnly.FromDateTime(moment.AddHours(10)));
    }

    private static DateTime NextMidnight(DateTime moment) => moment.AddTicks(-1).Date.AddDays(1);

    private static DateTime? InUtc(string text)
    {
        var zoneless =
            text.EndsWith('Z') ? text[..^1]
            : text.EndsWith("+00:00", StringComparison.Ordinal) ? text[..^6]
            : text.EndsWith("+0000", StringComparison.Ordinal) ? text[..^5]
            : text.EndsWith("+00", StringComparison.Ordinal) || text.EndsWith("UTC", StringComparison.Ordinal)
                ? text[..^3]
            : null;
        return
            zoneless is ['1' or '2', _, _, _, '-', ..]
            && DateTime.TryParse(zoneless, CultureInfo.InvariantCulture, out var moment)
            && moment.Kind == DateTimeKind.Unspecified
            ? DateTime.SpecifyKind(moment, DateTimeKind.Utc)
            : null;
    }

    /// <summary>
    /// They are all at one time of day, give or take summer time, and the next days are what labels would be: first
    /// days of months, or Mondays. Late in the evening, as from Europe, any days will do.
    /// </summary>
    private static bool AreLocalMidnights(IReadOnlyCollection<DateTime> moments)
    {
        var times = moments.Select(moment => moment.TimeOfDay).Distinct().ToList();
        var late = times.FindAll(time => time != TimeSpan.Zero);
        if (
            late.Exists(time => time < EarliestMidnight || time.Ticks % TimeSpan.FromMinutes(15).Ticks != 0)
            || late.Max() - late.Min() > TimeSpan.FromHours(1)
            || (late.Count < times.Count && late.Min().Hours != 23)
        )
        {
            return false;
        }

        return AreLabels(moments.Select(NextMidnight))
            || (!AreLabels(moments) && late.Min().Hours >= 21 && moments.Count >= PeriodColumn.Telling);

        static bool AreLabels(IEnumerable<DateTime> days) =>
            days.All(day => day.Day == 1) || days.All(day => day.DayOfWeek == DayOfWeek.Monday);
    }
}
