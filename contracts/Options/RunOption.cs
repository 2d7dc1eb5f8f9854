using System.Globalization;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Options;

/// <summary>One option, as it is spelt in a flag, a settings row or an API request.</summary>
/// <param name="Placeholder">What help shows for its value; null for a switch.</param>
/// <param name="Expects">The values that it takes, in words.</param>
/// <param name="Apply">Sets the option from text; gives null if the text is not such a value.</param>
internal sealed record RunOption(string Name, string Help, string? Placeholder, string Expects, Func<RunOptions, string, RunOptions?> Apply)
{
    public static RunOption OneOf<T>(string name, string help, Func<RunOptions, T, RunOptions> set) where T : struct, Enum =>
        new(name, help, string.Join('|', Choice.All<T>()), Choice.All<T>().Listed("or"),
            (options, text) => Choice.Find<T>(text) is { } value ? set(options, value) : null);

    public static RunOption Switch(string name, string help, Func<RunOptions, bool, RunOptions> set) =>
        new(name, help, null, "yes or no", (options, text) => Choice.YesOrNo(text) is { } value ? set(options, value) : null);

    public static RunOption Number(string name, string help, Allowed allowed, Func<RunOptions, double, RunOptions> set) =>
        new(name, help, "number", $"a number {allowed.Words}",
            (options, text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && allowed.Holds(value)
                ? set(options, value)
                : null);

    public static RunOption APeriod(string name, string help, Func<RunOptions, Period, RunOptions> set) =>
        new(name, help, "period", "a period such as 2026-01", (options, text) => Period.TryParse(text) is { } value ? set(options, value) : null);

    public static RunOption Weights(string name, string help, Func<RunOptions, FamilyShares, RunOptions> set) =>
        new(name, help, "a,b,c", "three numbers of 0 or more, such as 1,2,1, that are not all 0", (options, text) =>
            text.Split([',', ' ', ';', ':'], StringSplitOptions.RemoveEmptyEntries)
                .Select(part => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var weight) ? weight : -1).ToList()
                is [>= 0 and var first, >= 0 and var second, >= 0 and var third] && first + second + third is > 0 and < double.PositiveInfinity
                ? set(options, new FamilyShares(first, second, third))
                : null);

    public static RunOption Count(string name, string help, int least, int most, Func<RunOptions, int, RunOptions> set) =>
        new(name, help, "n", $"a whole number from {least} to {most}",
            (options, text) => int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most
                ? set(options, value)
                : null);
}

/// <summary>The range of a numeric option.</summary>
internal sealed record Allowed(string Words, Func<double, bool> Holds)
{
    public static Allowed From(double least, double most) =>
        new($"from {least.Readable()} to {most.Readable()}", value => value >= least && value <= most);

    public static Allowed Above(double least, double most) =>
        new($"above {least.Readable()}, up to {most.Readable()}", value => value > least && value <= most);
}
