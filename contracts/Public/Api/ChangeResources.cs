namespace Planwright.Contracts.Api;

/// <summary>What an upload, a batch or a restore would do to a dataset, or what a version did.</summary>
/// <param name="BasedOn">
/// The version that it is compared with, or 0 if there is none. Pass it as <c>based_on</c> to make just this change.
/// </param>
/// <param name="Tables">Those that differ.</param>
public sealed record ChangePreview(int BasedOn, IReadOnlyList<TableChanges> Tables)
{
    /// <summary>What a slip would look like: whole tables that are lost, or a period that goes back.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The recent batches and edits whose rows it changes or removes, newest first.</summary>
    public IReadOnlyList<DatasetVersion> Overwrites { get; init; } = [];
}

/// <param name="Unchanged">Like the other figures, a number of rows.</param>
public sealed record TableChanges(string Table, int Added, int Changed, int Removed, int Unchanged)
{
    /// <summary>The first few rows that are changed, that are removed, and that are added.</summary>
    public IReadOnlyList<RowChange> Examples { get; init; } = [];
}

/// <param name="Row">The names and periods that say what the row is about.</param>
/// <param name="Before">The cells that differ, each after its column's name. Absent for a row that is added.</param>
/// <param name="After">Absent for a row that is removed.</param>
public sealed record RowChange(string Row, string? Before = null, string? After = null);

/// <summary>What a close would book.</summary>
/// <param name="BasedOn">The version that it is worked out on.</param>
/// <param name="Plan">The approved plan, which is taken to have been carried out.</param>
public sealed record ClosePreview(int BasedOn, PlanInfo Plan, PeriodFigures Figures)
{
    public IReadOnlyList<BookedStock> Stock { get; init; } = [];

    /// <summary>
    /// The items that had a forecast and have no report of demand. They are booked as having had none.
    /// </summary>
    public IReadOnlyList<UnreportedDemand> Unreported { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>One stock point's way through a period.</summary>
/// <param name="Arrived">From receipts, and from what was started.</param>
/// <param name="Closing">By the books.</param>
public sealed record BookedStock(string Item, double Opening, double Arrived, double Used, double Sold, double Closing)
{
    public string? Site { get; init; }

    public string? Unit { get; init; }

    public double Expired { get; init; }

    /// <summary>The opening stock that the plan knew, if a count has changed it since.</summary>
    public double? PlannedOpening { get; init; }

    /// <summary>The closing count, with which the next period opens in place of the books' figure.</summary>
    public double? Counted { get; init; }
}

public sealed record UnreportedDemand(string Item, double Forecast)
{
    public string? Site { get; init; }
}

/// <summary>What came of one close.</summary>
/// <param name="Version">The one that the close made. Restoring it puts the result in force.</param>
public sealed record ClosedPeriod(int Version, PeriodFigures Figures);
