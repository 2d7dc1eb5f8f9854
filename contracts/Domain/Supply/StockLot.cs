using System.Text.Json.Serialization;

namespace Planwright.Contracts.Supply;

/// <summary>Stock of one age.</summary>
/// <param name="Expires">The last period in which it can be used or sold; null if it keeps for ever.</param>
internal sealed record StockLot(
    [property: JsonPropertyName("quantity")] double Quantity,
    [property: JsonPropertyName("expires")] Period? Expires
);
