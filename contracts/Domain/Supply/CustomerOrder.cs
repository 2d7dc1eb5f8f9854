using System.Text.Json.Serialization;

namespace Planwright.Contracts.Supply;

/// <summary>A line of an open customer order. It waits until it is delivered, and is never lost.</summary>
/// <param name="Period">When it is due. One of an earlier period is due now.</param>
internal sealed record CustomerOrder(
    [property: JsonPropertyName("market")] int Market,
    [property: JsonPropertyName("period")] Period Period,
    [property: JsonPropertyName("quantity")] double Quantity
)
{
    [JsonPropertyName("order")]
    public string? Order { get; init; }

    [JsonPropertyName("customer")]
    public string? Customer { get; init; }

    [JsonPropertyName("shipped")]
    public double Shipped { get; init; }

    /// <summary>
    /// Per unit and period. With none, lateness costs no money, but the order goes before the forecast.
    /// </summary>
    [JsonPropertyName("late_cost")]
    public double? LateCost { get; init; }

    /// <summary>The lowest goes first, and an order with none goes last.</summary>
    [JsonPropertyName("priority")]
    public double? Priority { get; init; }

    [JsonIgnore]
    public double Owed => Math.Max(0, Quantity - Shipped);

    [JsonIgnore]
    public OrderQueue Queue => new(Market, LateCost, Priority);

    /// <summary>The order once all but this much is shipped; null if that is nothing.</summary>
    public CustomerOrder? Owing(double owed) => owed > 0 ? this with { Shipped = Shipped + (Owed - owed) } : null;
}

/// <summary>The orders that differ only in when they are due. Among them, the earliest is delivered first.</summary>
internal readonly record struct OrderQueue(
    [property: JsonPropertyName("market")] int Market,
    [property: JsonPropertyName("late_cost")] double? LateCost,
    [property: JsonPropertyName("priority")] double? Priority
);

/// <summary>Demand that was not met in its period, and still waits.</summary>
internal sealed record Backorder(
    [property: JsonPropertyName("market")] int Market,
    [property: JsonPropertyName("quantity")] double Quantity
);
