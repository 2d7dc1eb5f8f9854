using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Planwright.Contracts.Text;

/// <summary>Spells enum members as users type them: <c>ForecastError</c> is <c>forecast-error</c>.</summary>
internal static class EnumNames
{
    public static string Spelt<T>(this T value)
        where T : struct, Enum => Spellings<T>.ByValue[value];

    /// <summary>As it begins a sentence: <c>SafetyStock</c> is "Safety stock".</summary>
    public static string Title<T>(this T value)
        where T : struct, Enum => char.ToUpperInvariant(value.Spelt()[0]) + value.Spelt()[1..].Replace('-', ' ');

    public static IReadOnlyList<string> All<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(Spelt)];

    public static T? Find<T>(string text)
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Cast<T?>()
            .FirstOrDefault(value => text.Equals(value?.Spelt(), StringComparison.OrdinalIgnoreCase));

    public static T Parse<T>(string text)
        where T : struct, Enum =>
        Find<T>(text) ?? throw new FormatException($"{text.Quoted()} is no {typeof(T).Name}.");

    public static bool? YesOrNo(string text) =>
        text.ToLowerInvariant() switch
        {
            "yes" or "y" or "true" or "1" => true,
            "no" or "n" or "false" or "0" => false,
            _ => null,
        };

    private static class Spellings<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> ByValue = Enum.GetValues<T>().ToDictionary(value => value, Spell);

        private static string Spell(T value) =>
            typeof(T).GetField($"{value}")?.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name
            ?? JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}");
    }
}
