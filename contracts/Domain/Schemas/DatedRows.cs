using Planwright.Contracts.Rows;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Schemas;

internal enum InBacktest
{
    /// <summary>The rows say when they were known, and their readers hide the later ones.</summary>
    Kept,

    /// <summary>The rows describe the present, which no earlier review knew.</summary>
    Dropped,
}

/// <summary>
/// A list of dated rows in a <see cref="Dataset"/>, and what each change to the dataset does with it.
/// </summary>
internal interface IDatedRows
{
    bool CanBeFed { get; }

    /// <summary>Whether a batch's rows may add to the stored ones, and not only replace them.</summary>
    bool AddsUp { get; }

    int CountIn(Dataset dataset);

    Dataset Fed(Dataset stored, Dataset batch, FeedContext context);

    Dataset ForBacktest(Dataset dataset);

    Dataset AfterClose(Dataset dataset, Period closed);

    Dataset Changed(Dataset dataset, DemandChange change);
}

/// <summary>Every rule is required, so that a new table cannot be declared without a choice of each.</summary>
internal sealed class DatedRows<TRow>(
    Func<Dataset, IReadOnlyList<TRow>> get,
    Func<Dataset, IReadOnlyList<TRow>, Dataset> set
) : IDatedRows
{
    /// <summary>Null if no batch may hold the table.</summary>
    public required FeedRule<TRow>? Feed { get; init; }

    public required InBacktest Backtest { get; init; }

    /// <summary>Whether a row is kept when the given period is closed.</summary>
    public required Func<TRow, Period, bool> OutlivesClose { get; init; }

    /// <summary>A row after a what-if, or after its market has moved. Null if the rows are not of demand.</summary>
    public required Func<TRow, DemandChange, TRow>? Demand { get; init; }

    public bool CanBeFed => Feed is not null;

    public bool AddsUp => Feed is { AddsUp: true };

    public int CountIn(Dataset dataset) => get(dataset).Count;

    public Dataset Fed(Dataset stored, Dataset batch, FeedContext context) =>
        Feed is null || CountIn(batch) == 0 ? stored : set(stored, Feed.Merge(get(stored), get(batch), context));

    public Dataset ForBacktest(Dataset dataset) => Backtest == InBacktest.Kept ? dataset : set(dataset, []);

    public Dataset AfterClose(Dataset dataset, Period closed) =>
        set(dataset, get(dataset).InBlocks().Without(row => !OutlivesClose(row, closed)));

    public Dataset Changed(Dataset dataset, DemandChange change) =>
        Demand is null ? dataset : set(dataset, [.. get(dataset).Select(row => Demand(row, change))]);
}
