using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Api;

/// <summary>How a batch of rows is to be taken in.</summary>
public sealed record BatchOptions
{
    /// <summary>Tells a repeat from a new batch. Without it, the content does.</summary>
    public string? Key { get; init; }

    /// <summary>The table of a file, sheet or JSON array whose own name does not say.</summary>
    public string? Table { get; init; }

    /// <summary>Replace, unless given. Rows for single days of a longer period must say which.</summary>
    public FeedMode? Mode { get; init; }

    /// <summary>A period to close once the rows are in.</summary>
    public Period? Closes { get; init; }

    /// <summary>
    /// Whether each of <c>receipts</c>, <c>orders</c>, <c>firm</c> and <c>stock</c> that it holds is the whole list.
    /// </summary>
    public bool? Complete { get; init; }

    /// <summary>Whether its stock was counted at the end of the current period, and not at its start.</summary>
    public bool? ClosingCount { get; init; }
}

/// <summary>What a row of demand, production or receipts does to one that is stored for the same period.</summary>
public enum FeedMode
{
    Replace,
    Add,
}

public enum BatchStatus
{
    Accepted,
    Rejected,

    /// <summary>Rejected at first, and since accepted as it was.</summary>
    Retried,
}

public sealed record BatchInfo(
    Guid Id,
    string Dataset,
    BatchStatus Status,
    DateTimeOffset ReceivedAt,
    string By,
    BatchOptions Options
)
{
    /// <summary>The version that it made.</summary>
    public int? Version { get; init; }

    /// <summary>Whether it had been accepted before, so that nothing changed now.</summary>
    public bool Repeat { get; init; }

    /// <summary>How many rows each table has.</summary>
    public IReadOnlyDictionary<string, int> Rows { get; init; } = new Dictionary<string, int>();

    public IReadOnlyList<Finding> Faults { get; init; } = [];

    public IReadOnlyList<Finding> Warnings { get; init; } = [];

    /// <summary>
    /// Of a dry run that has no fault: what would change. A dry run is not kept, and makes no version.
    /// </summary>
    public ChangePreview? Preview { get; init; }

    internal string Brought() =>
        Rows.Select(table => $"{table.Value.Counted("row")} of {table.Key}").DefaultIfEmpty("no rows").Listed();
}

/// <summary>The latest batch that was accepted for a table.</summary>
public sealed record FeedInfo(string Table, DateTimeOffset ReceivedAt, int Rows);
