using Planwright.Contracts.Text;

namespace Planwright.Contracts.Api;

/// <summary>A dataset's name stands in URLs and routing keys, so it keeps to a few characters.</summary>
internal static class DatasetNames
{
    public const int Longest = 100;

    /// <summary>No upload can have it in its name, so a copy never takes the place of a real dataset.</summary>
    private const char CopyMark = '~';

    public static bool Allows(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.';

    /// <exception cref="PlanwrightException">It cannot be a name.</exception>
    public static string Checked(string? name, string whose = "A dataset") =>
        name is { Length: <= Longest } && name.Trim('.').Length > 0 && name.All(Allows)
            ? name
            : throw PlanwrightException.BadInput(
                $"{whose} cannot be named {$"{name}".Quoted()}. "
                    + $"Use up to {Longest} letters, digits, dots, dashes and underscores."
            );

    /// <summary>The nearest name that is allowed.</summary>
    public static string From(string text)
    {
        var name = string.Concat(text.Take(Longest).Select(letter => Allows(letter) ? letter : '-')).Trim('-', '.');
        return name is "" ? "dataset" : name;
    }

    public static string CopyPrefix(string source) => $"{Original(source)}{CopyMark}";

    public static string OfCopy(string source, string name) => CopyPrefix(source) + Checked(name, "A what-if");

    public static bool IsCopy(string name) => name.Contains(CopyMark);

    /// <summary>
    /// The dataset that a copy was made from, and whose roles hold for it. Any other name is its own.
    /// </summary>
    public static string Original(string name) => name.Split(CopyMark)[0];
}
