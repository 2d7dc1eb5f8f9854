using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Schemas;

/// <summary>A cell of an exported table: text, a number, a period, or blank.</summary>
internal readonly record struct Field(string? Text = null, double? Number = null, Period? Period = null)
{
    public static implicit operator Field(string? text) => new(Text: text);

    public static implicit operator Field(double? number) => new(Number: number);

    public static implicit operator Field(Period? period) => new(Period: period);

    public static implicit operator Field(bool answer) => new(Text: answer ? "yes" : "no");
}
