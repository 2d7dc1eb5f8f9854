using Planwright.Gateway.Http;

namespace Planwright.Gateway.Dashboard.Parts;

internal enum GridMeasure
{
    Production,
    Stock,
    Demand,
    LostSales,
}

/// <summary>What the address says of the grid.</summary>
/// <param name="Sort">A period, or one of the names below. A minus before it turns the order round.</param>
/// <param name="Short">Whether to show only the items that run short.</param>
internal sealed record GridQuery(Guid? Run, string? Show, string? Q, string? Sort, bool? Short)
{
    public const string ByItem = "item";
    public const string ByTotal = "total";
    public const string ByShortage = "short";

    internal GridMeasure Measure => RequestValues.OneOf<GridMeasure>("show", Show) ?? GridMeasure.Production;

    internal string? SortedBy => Sort?.TrimStart('-');

    internal bool IsDescending => Sort is ['-', ..];

    internal (string, object?)[] Fields =>
        [("run", Run), ("show", Show), ("sort", Sort), ("short", Short == true ? "true" : null), ("q", Q)];

    /// <summary>
    /// After a click on a heading. Names go up and figures go down, and a second click turns that round.
    /// </summary>
    internal GridQuery SortingBy(string column)
    {
        var descends = column == SortedBy ? !IsDescending : column != ByItem;
        return this with { Sort = descends ? $"-{column}" : column };
    }
}
