using System.Text;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Files;
using Planwright.Ingestion.Reading.Layout;

namespace Planwright.Ingestion.Reading.Values;

internal enum DecimalMark
{
    Point,
    Comma,
}

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>
/// The settings that say how the files are written. They decide only what the files themselves leave open.
/// </summary>
internal sealed record Conventions(
    Encoding? Encoding,
    DecimalMark? DecimalMark,
    DateOrder? DateOrder,
    PeriodUnit? PeriodLength,
    WorkingDays? WorkingDays,
    TimeZoneInfo? TimeZone
)
{
    public static IReadOnlyList<string> Names { get; } =
    ["encoding", "decimal_mark", "date_order", "period_length", WorkingDays.Setting, Timestamps.Setting];

    /// <summary>The periods of a stored dataset that has its own.</summary>
    public IReadOnlyList<FiscalPeriod>? Fiscal { get; init; }

    /// <summary>Those that a stored dataset was read with.</summary>
    public static Conventions Of(Settings settings) =>
        new(
            settings.Conventions.TryGetValue("encoding", out var encoding) ? TextDecoding.Find(encoding) : null,
            settings.Conventions.TryGetValue("decimal_mark", out var mark) ? FindMark(mark) : null,
            settings.Conventions.TryGetValue("date_order", out var order) ? Find<DateOrder>(order) : null,
            settings.CurrentPeriod.Unit(),
            PeriodCalendar.Of(settings).WorkingDays,
            settings.Conventions.TryGetValue(Timestamps.Setting, out var zone) ? Timestamps.FindZone(zone) : null
        )
        {
            Fiscal = settings.FiscalPeriods,
        };

    public Conventions Over(Conventions? inherited) =>
        new(
            Encoding ?? inherited?.Encoding,
            DecimalMark ?? inherited?.DecimalMark,
            DateOrder ?? inherited?.DateOrder,
            inherited?.PeriodLength ?? PeriodLength,
            WorkingDays ?? inherited?.WorkingDays,
            TimeZone ?? inherited?.TimeZone
        )
        {
            Fiscal = inherited?.Fiscal,
        };

    public static Conventions Read(Table? settings, Findings findings)
    {
        return new(
            Given("encoding", TextDecoding.Find, "a code page, such as windows-1252, windows-1251 or shift_jis"),
            Given("decimal_mark", FindMark, "point or comma"),
            Given("date_order", Find<DateOrder>, "day-first or month-first"),
            Given("period_length", FindUnit, "month, week, day, quarter, fiscal month, four-week period or number"),
            Given(WorkingDays.Setting, WorkingDays.TryParse, "days of the week, such as Mon-Fri or Mon, Wed, Fri"),
            Given(Timestamps.Setting, Timestamps.FindZone, "a time zone, such as Europe/Paris or UTC+1")
        );

        T? Given<T>(string name, Func<string, T?> parse, string expected)
        {
            foreach (var row in settings?.Rows ?? [])
            {
                if (
                    Schema.Canonical(settings!.At(row, "name").Text) == name
                    && settings.At(row, "value") is { IsBlank: false, Text: var text }
                )
                {
                    var value = parse(text);
                    if (value is null)
                    {
                        findings.Fault(
                            settings.PlaceOf(row, "value"),
                            $"{name} cannot be {text.Quoted()}.",
                            $"Give {expected}."
                        );
                    }

                    return value;
                }
            }

            return default;
        }
    }

    private static PeriodUnit? FindUnit(string text) => Find<PeriodUnit>(text.TrimEnd('s'));

    private static DecimalMark? FindMark(string text) =>
        Find<DecimalMark>(
            text switch
            {
                "." => "point",
                "," => "comma",
                _ => text,
            }
        );

    private static T? Find<T>(string text)
        where T : struct, Enum => EnumNames.Find<T>(Schema.Canonical(text).Replace('_', '-'));
}
