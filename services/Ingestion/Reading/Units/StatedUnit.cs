using System.Text.RegularExpressions;

namespace Planwright.Ingestion.Reading.Units;

/// <summary>A unit as a user wrote it: "kg", "hours per week", "EUR/case/year", "per unit".</summary>
/// <param name="Of">What is counted.</param>
/// <param name="PerGoods">The amount of goods that the figure is for.</param>
/// <param name="PerTime">The time that the figure is for.</param>
internal sealed partial record StatedUnit(string Text, Unit? Of, Unit? PerGoods, Unit? PerTime)
{
    private const int Longest = 100;

    public bool IsKnown => Of?.Dimension != Dimension.Unknown && PerGoods?.Dimension != Dimension.Unknown;

    public static StatedUnit Parse(string text)
    {
        var parts = Per().Split(Lead().Replace(text.Trim(), ""));
        var divisors = parts.Skip(1).Where(part => part != "").Select(UnitCatalogue.Named).ToList();
        return new(
            text,
            parts[0] == "" ? null : UnitCatalogue.Named(parts[0]),
            divisors.Find(unit => !unit.IsTime),
            divisors.Find(unit => unit.IsTime)
        );
    }

    /// <summary>The unit of a heading: in brackets after it, or else in its last words.</summary>
    public static StatedUnit? InHeading(string heading)
    {
        if (heading.Length > Longest)
        {
            return null;
        }

        var bracketed = Bracketed()
            .Matches(heading)
            .SelectMany(match => match.Groups["unit"].Value.Split(','))
            .Where(text => !string.IsNullOrWhiteSpace(text))
            .Select(text => Parse(text.Trim()))
            .ToList();
        return bracketed.Find(unit => unit.IsKnown) ?? Ending(heading)?.Unit ?? bracketed.FirstOrDefault();
    }

    /// <summary>
    /// Parts a heading such as "lead_time_days" or "Cases per hour" into what comes first, and a known unit.
    /// </summary>
    public static (string Stem, StatedUnit Unit)? Ending(string heading)
    {
        var words =
            heading.Length > Longest
                ? []
                : Word().Matches(Bracketed().Replace(heading, "")).Select(word => word.Value).ToArray();
        for (var first = 0; first < words.Length; first++)
        {
            var text = string.Join(' ', words[first..]).ToLowerInvariant();

            // Alone, these are the last words of ordinary headings, as in "Qty in" and "Stock min".
            if (text is not ("in" or "to" or "min" or "per" or "/") && Parse(text) is { IsKnown: true } unit)
            {
                return (string.Concat(words[..first]), unit);
            }
        }

        return null;
    }

    /// <summary>The unit of goods that ends a title, as in "Forecast (tonnes)" or "All figures in thousands".</summary>
    public static StatedUnit? InTitle(string title) =>
        title.Length <= Longest
        && TitleEnding().Match(title) is { Success: true } match
        && Parse(match.Groups["unit"].Value) is { IsKnown: true, PerGoods: null, PerTime: null } stated
        && stated.Of
            is { Dimension: Dimension.Mass or Dimension.Volume or Dimension.Pack }
                or { Dimension: Dimension.Multiple, Size: > 1 }
            ? stated
            : null;

    /// <summary>Parts a cell such as "3 weeks" or "250g" into its number and its unit.</summary>
    public static (string Number, StatedUnit Unit)? InCell(string text, ColumnKind kind) =>
        text.Length <= Longest && NumberAndUnit().Match(text) is { Success: true, Groups: var parts }
            ? (parts["number"].Value, Parse(SpeltOut(parts["unit"].Value, kind)))
            : null;

    /// <summary>Whether a column of this kind could be given in this unit.</summary>
    public bool Suits(ColumnKind kind) =>
        kind switch
        {
            ColumnKind.Quantity => Of is { CountsGoods: true } || (Of is null && PerTime is not null),
            ColumnKind.UnitPrice or ColumnKind.Money => Of is null or { Dimension: Dimension.Money },
            ColumnKind.Duration => Of is { IsTime: true } && (PerGoods ?? PerTime) is null,
            ColumnKind.Capacity => Of is null or { IsTime: true } && PerGoods is null,
            ColumnKind.CapacityPerUnit => Of is null or { IsTime: true } && PerTime is null,
            ColumnKind.Rate => Of is null or { CountsGoods: true } && PerTime is not null,
            ColumnKind.Share => Of is { Dimension: Dimension.Percent },
            _ => false,
        };

    /// <summary>As a time, "2M" is two months and not two metres.</summary>
    private static string SpeltOut(string unit, ColumnKind kind) =>
        (kind, unit) switch
        {
            (ColumnKind.Duration, "M" or "m") => "months",
            (ColumnKind.Duration, "Y" or "y") => "years",
            _ => unit,
        };

    [GeneratedRegex(@"\s*/\s*|\s*\bper\b\s*", RegexOptions.IgnoreCase)]
    private static partial Regex Per();

    [GeneratedRegex(@"^in\s+", RegexOptions.IgnoreCase)]
    private static partial Regex Lead();

    [GeneratedRegex(@"[(\[](?<unit>[^()\[\]]*)[)\]]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(
        @"(\(|\bin |\bunits?: ?)(?<unit>('?000|\p{L}{2})[\p{L} ]*?)( of units)?\)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.RightToLeft
    )]
    private static partial Regex TitleEnding();

    // "LeadTimeDays" has three words.
    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})[23²³]?|\p{L}\p{Ll}*[23²³]?|[0-9]+|[%/\p{Sc}]")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"^(?<number>[^\p{L}]*[0-9]([eE][-+]?[0-9]+)?)\s*(?<unit>[\p{L}/].*)$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex NumberAndUnit();
}
