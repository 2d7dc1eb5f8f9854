using System.Text.Json.Serialization;

namespace Planwright.Contracts.Supply;

/// <summary>
/// An earlier plan, of which some periods may be frozen. It goes by names, since the network may have changed since.
/// </summary>
internal sealed record PreviousPlan(
    [property: JsonPropertyName("starts")] IReadOnlyList<PreviousStart> Starts,
    [property: JsonPropertyName("reserves")] IReadOnlyList<PreviousReserve> Reserves,
    [property: JsonPropertyName("families")] IReadOnlyList<FamilyMember> Families
)
{
    public static PreviousPlan None { get; } = new([], [], []);
}

internal sealed record PreviousStart(
    [property: JsonPropertyName("period")] Period Period,
    [property: JsonPropertyName("operation")] string Operation,
    [property: JsonPropertyName("quantity")] double Quantity
);

/// <param name="Family">Numbered from 1.</param>
internal sealed record PreviousReserve(
    [property: JsonPropertyName("period")] Period Period,
    [property: JsonPropertyName("family")] int Family,
    [property: JsonPropertyName("resource")] string Resource,
    [property: JsonPropertyName("quantity")] double Quantity
);

internal sealed record FamilyMember(
    [property: JsonPropertyName("family")] int Family,
    [property: JsonPropertyName("item")] string Item
);
