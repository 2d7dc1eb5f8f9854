using System.Text.Json.Serialization;

namespace Planwright.Contracts.Supply;

/// <summary>
/// What is known of orders beyond the rows that are open: which ones planners released, and what the ERP has reported
/// that no close has booked yet. Plans take their supply from the open rows alone.
/// </summary>
internal sealed record OrderBook
{
    public static OrderBook Empty { get; } = new();

    [JsonPropertyName("released")]
    public IReadOnlyList<ReleasedOrder> Released { get; init; } = [];

    /// <summary>Work orders that have come back as receipts. A close books their cost, inputs and loads.</summary>
    [JsonPropertyName("started")]
    public IReadOnlyList<FirmStart> Started { get; init; } = [];

    /// <summary>Work orders that have left the ERP's list when they were due. A close books their output too.</summary>
    [JsonPropertyName("finished")]
    public IReadOnlyList<FirmStart> Finished { get; init; } = [];

    /// <summary>Goods that have come, and that no stock count holds yet.</summary>
    [JsonPropertyName("received")]
    public IReadOnlyList<Receipt> Received { get; init; } = [];

    /// <summary>Orders that a batch without complete lists reported as open when their period was over.</summary>
    [JsonPropertyName("left_open")]
    public IReadOnlyList<Receipt> LeftOpen { get; init; } = [];

    [JsonPropertyName("receipts")]
    public CompleteList? Receipts { get; init; }

    [JsonPropertyName("firm")]
    public CompleteList? Firm { get; init; }

    [JsonPropertyName("orders")]
    public CompleteList? Orders { get; init; }
}

/// <summary>When a table was last fed as a whole.</summary>
/// <param name="IsAtEnd">Whether the period was over, so that the list says what it left open.</param>
internal sealed record CompleteList(
    [property: JsonPropertyName("period")] Period Period,
    [property: JsonPropertyName("at_end")] bool IsAtEnd
)
{
    public bool IsAfter(Period period) => Period > period || (IsAtEnd && Period == period);
}

/// <summary>An order that a planner has released. It names its operation, so that it outlives an upload.</summary>
/// <param name="Period">When it starts.</param>
/// <param name="ReleasedIn">The period that was current then.</param>
internal sealed record ReleasedOrder(
    [property: JsonPropertyName("order")] string Order,
    [property: JsonPropertyName("operation")] string Operation,
    [property: JsonPropertyName("period")] Period Period,
    [property: JsonPropertyName("quantity")] double Quantity,
    [property: JsonPropertyName("released_in")] Period ReleasedIn
)
{
    [JsonPropertyName("state")]
    public ReleaseState State { get; init; }

    /// <summary>The period of its proposal, if the planner chose another.</summary>
    [JsonPropertyName("moved_from")]
    public Period? MovedFrom { get; init; }

    /// <summary>The ERP's number for it, if that is not ours.</summary>
    [JsonPropertyName("erp_order")]
    public string? ErpOrder { get; init; }

    /// <summary>What its open rows are called.</summary>
    [JsonIgnore]
    public string CurrentName => ErpOrder ?? Order;

    [JsonIgnore]
    public bool IsPlaced => State is ReleaseState.Sent or ReleaseState.Confirmed;
}

internal enum ReleaseState
{
    [JsonStringEnumMemberName("sent")]
    Sent,

    /// <summary>The ERP has reported it, or it has been carried out.</summary>
    [JsonStringEnumMemberName("confirmed")]
    Confirmed,

    /// <summary>A complete list or an upload lacked it, before the ERP had ever reported it.</summary>
    [JsonStringEnumMemberName("missing")]
    Missing,

    [JsonStringEnumMemberName("withdrawn")]
    Withdrawn,
}
