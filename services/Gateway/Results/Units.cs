using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Results;

/// <summary>Figures and headings with their unit or currency, where the dataset names one.</summary>
internal static class Units
{
    /// <summary>What an item counts in if it names no unit.</summary>
    public const string Plain = "units";

    /// <summary>"Profit, EUR".</summary>
    public static string In(this string heading, string? unit) => unit is null ? heading : $"{heading}, {unit}";

    /// <summary>"1,200 kg".</summary>
    public static string In(this double amount, string? unit) =>
        unit is null ? amount.Readable() : $"{amount.Readable()} {unit}";

    /// <summary>Null if the items do not all count in the same unit, and so their quantities cannot be added.</summary>
    public static string? CommonTo(IEnumerable<Item> items) =>
        items.Select(item => item.Unit ?? Plain).Distinct(StringComparer.OrdinalIgnoreCase).ToList() switch
        {
            [] => Plain,
            [var only] => only,
            _ => null,
        };
}
