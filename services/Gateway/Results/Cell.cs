using System.Globalization;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Results;

/// <summary>Text, a number, a period, a date, or blank.</summary>
internal readonly record struct Cell(
    string? Text = null,
    double? Number = null,
    Period? Period = null,
    DateOnly? Date = null
)
{
    public static implicit operator Cell(string? text) => new(Text: text);

    public static implicit operator Cell(double? number) => new(Number: number);

    public static implicit operator Cell(Period? period) => new(Period: period);

    public static implicit operator Cell(DateOnly? date) => new(Date: date);

    /// <summary>
    /// Twelve digits keep what the engines get right, and drop the noise below it. Adding 0 turns -0 into 0.
    /// </summary>
    public override string ToString() =>
        Text is not null
            ? SpreadsheetText.Escape(Text)
            : (Number + 0.0)?.ToString("G12", CultureInfo.InvariantCulture) ?? Date?.ToString("O") ?? $"{Period}";
}
