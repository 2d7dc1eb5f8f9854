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

/// <summary>The settings that say how the files are written. They decide only what the files themselves leave open.</summary>
internal sealed record Conventions(Encoding? Encoding, DecimalMark? DecimalMark, DateOrder? DateOrder, PeriodKind? PeriodLength)
{
    public static IReadOnlyList<string> Names { get; } = ["encoding", "decimal_mark", "date_order", "period_length"];

    public static Conventions Read(Table? settings, Findings findings)
    {
        return new(
            Given("encoding", TextDecoding.Find, "a code page, such as windows-1252, windows-1251 or shift_jis"),
            Given("decimal_mark", text => Find<DecimalMark>(text switch { "." => "point", "," => "comma", _ => text }), "point or comma"),
            Given("date_order", Find<DateOrder>, "day-first or month-first"),
            Given("period_length", text => Find<PeriodKind>(text.TrimEnd('s')), "month, week, day or number"));

        T? Given<T>(string name, Func<string, T?> parse, string expected)
        {
            foreach (var row in settings?.Rows ?? [])
            {
                if (Schema.Canonical(settings!.At(row, "name").Text) == name && settings.At(row, "value") is { IsBlank: false, Text: var text })
                {
                    var value = parse(text);
                    if (value is null)
                    {
                        findings.Fault(settings.PlaceOf(row, "value"), $"{name} cannot be {text.Quoted()}.", $"Give {expected}.");
                    }

                    return value;
                }
            }

            return default;
        }
    }

    private static T? Find<T>(string text) where T : struct, Enum => Choice.Find<T>(Schema.Canonical(text).Replace('_', '-'));
}
