using System.Text.Json.Serialization;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Api;

/// <summary>A fault or warning in a dataset: where it is, what is wrong, and how to mend it.</summary>
/// <param name="Row">As a spreadsheet numbers it: the header is row 1.</param>
public sealed record Finding(string Table, int? Row, string? Column, string Cause, string Mend)
{
    public override string ToString()
    {
        var row = Row is null ? "" : $", row {Row}";
        var column = Column is null ? "" : $", column {Column.Printable()}";
        return $"{Table.Printable()}{row}{column}: {Cause} {Mend}";
    }
}

/// <param name="Rows">How many rows each table has.</param>
public sealed record CheckReport(
    IReadOnlyList<Finding> Faults,
    IReadOnlyList<Finding> Warnings,
    IReadOnlyDictionary<string, int> Rows
)
{
    public bool Valid => Faults.Count == 0;

    /// <summary>What each file or sheet was read as, and what was left out.</summary>
    public IReadOnlyList<SheetReading> Sheets { get; init; } = [];
}

public sealed record DatasetVersion(string Name, int Version, string Sha256, DateTimeOffset CreatedAt)
{
    public VersionCause Cause { get; init; }

    public string? By { get; init; }

    /// <summary>What changed, in a sentence.</summary>
    public string? Change { get; init; }

    /// <summary>The earlier version whose data it brings back. Its cause is then an upload.</summary>
    public int? Restores { get; init; }
}

/// <summary>What made a version.</summary>
public enum VersionCause
{
    Upload,
    Feed,
    Firm,
    Copy,
    Close,
}

/// <param name="Dataset">Absent if nothing was stored: the files have faults, or it was a dry run.</param>
public sealed record UploadResult(
    DatasetVersion? Dataset,
    IReadOnlyList<Finding> Faults,
    IReadOnlyList<Finding> Warnings
)
{
    /// <summary>What each file or sheet was read as, and what was left out.</summary>
    public IReadOnlyList<SheetReading> Sheets { get; init; } = [];

    /// <summary>Of a dry run: what would change.</summary>
    public ChangePreview? Preview { get; init; }
}

/// <summary>A file of a dataset or of a result.</summary>
public sealed record NamedFile(string Name, ReadOnlyMemory<byte> Content);

/// <param name="Quantity">Null frees the start again.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record FirmRequest(
    [property: JsonRequired] Period Period,
    [property: JsonRequired] string Operation,
    [property: JsonRequired, JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? Quantity
);

/// <summary>A copy of a dataset's latest version, named <c>DATASET~NAME</c>, to try changes on.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record WhatIfRequest([property: JsonRequired] string Name)
{
    /// <summary>What the dashboard calls it, in any letters; its name, if absent.</summary>
    public string? Title { get; init; }

    /// <summary>Multiplies the forecasts, scenarios and history of items.</summary>
    public IReadOnlyList<Scaling>? Demand { get; init; }

    /// <summary>Multiplies the capacity and overtime of resources.</summary>
    public IReadOnlyList<Scaling>? Capacity { get; init; }

    /// <summary>They override those of the dataset's standing policy.</summary>
    public OptionDictionary? Options { get; init; }
}

/// <param name="Of">An item or resource; all of them, if absent.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record Scaling([property: JsonRequired] double Factor, string? Of = null);
