using System.Text.Json.Serialization;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Api;

/// <summary>Changes to a dataset's figures. They go in as one version, or not at all.</summary>
/// <param name="Version">
/// The version that the planner looked at. A figure that someone has changed since then is not overwritten.
/// </param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record EditRequest([property: JsonRequired] int Version)
{
    public IReadOnlyList<FigureChange>? Changes { get; init; }

    /// <summary>Cells that were copied from a spreadsheet, with their row of headings.</summary>
    public string? Block { get; init; }

    /// <summary>Why. It is also the note of each override that has none of its own.</summary>
    public string? Note { get; init; }
}

/// <param name="Field">One of <see cref="EditFields"/>.</param>
/// <param name="Of">The item, operation or resource.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record FigureChange([property: JsonRequired] string Field, [property: JsonRequired] string Of)
{
    /// <summary>Of a forecast, if the item has demand at several.</summary>
    public string? Site { get; init; }

    /// <summary>Of a forecast, or of a capacity that holds for one period only.</summary>
    public Period? Period { get; init; }

    /// <summary>With neither this nor a text, an override, a period's capacity or a lot rule is removed.</summary>
    public double? Value { get; init; }

    /// <summary>The value as a spreadsheet shows it, such as <c>1,200</c> or <c>10 days</c>.</summary>
    public string? Text { get; init; }

    /// <summary>Of a forecast.</summary>
    public string? Note { get; init; }
}

/// <summary>What can be changed in place. More may come.</summary>
public static class EditFields
{
    /// <summary>An override of an item's forecast, for one period.</summary>
    public const string Forecast = "forecast";
    public const string Price = "price";
    public const string LeadTime = "lead_time";
    public const string MinLot = "min_lot";
    public const string LotMultiple = "lot_multiple";
    public const string UnitCost = "unit_cost";
    public const string SetupCost = "setup_cost";
    public const string Capacity = "capacity";
    public const string OvertimeCapacity = "overtime_capacity";

    internal static IReadOnlyList<string> OfItems { get; } = [Forecast, Price];

    internal static IReadOnlyList<string> OfOperations { get; } = [LeadTime, MinLot, LotMultiple, UnitCost, SetupCost];

    internal static IReadOnlyList<string> OfResources { get; } = [Capacity, OvertimeCapacity];

    internal static IReadOnlyList<string> All { get; } = [.. OfItems, .. OfOperations, .. OfResources];
}

/// <summary>One save: who changed what.</summary>
/// <param name="Version">The version that it made.</param>
public sealed record EditInfo(
    string Dataset,
    int Version,
    DateTimeOffset EditedAt,
    string By,
    IReadOnlyList<EditedFigure> Changes
)
{
    public string? Note { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether it had been saved before, so that nothing changed now.</summary>
    public bool Repeat { get; init; }

    /// <summary>The version of the edit that it takes back.</summary>
    public int? Undoes { get; init; }

    /// <summary>The version that took it back.</summary>
    public int? UndoneIn { get; init; }
}

/// <param name="Before">Absent if there was no such figure.</param>
/// <param name="After">Absent if the figure was removed.</param>
public sealed record EditedFigure(string Field, string Of, FigureValue? Before = null, FigureValue? After = null)
{
    public string? Site { get; init; }

    public Period? Period { get; init; }

    internal string Subject =>
        $"{Field} of {Of.Quoted()}{(Site is null ? "" : $" at {Site.Quoted()}")}"
        + $"{(Period is null ? "" : $" in {Period}")}";

    internal string Describe() => $"{Subject} from {FigureValue.Describe(Before)} to {FigureValue.Describe(After)}";
}

public sealed record FigureValue(double Value)
{
    /// <summary><c>days</c> for a lead time that does not count periods.</summary>
    public string? Unit { get; init; }

    /// <summary>Of an override.</summary>
    public string? Note { get; init; }

    internal static string Describe(FigureValue? figure) =>
        figure is null ? "none" : FormattableString.Invariant($"{figure.Value:#,0.######} {figure.Unit}").TrimEnd();
}
