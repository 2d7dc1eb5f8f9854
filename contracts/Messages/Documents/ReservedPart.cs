using System.Text.Json.Serialization;

namespace Planwright.Contracts.Documents;

/// <param name="FirmStarts">By operation and period. What a scenario starts beyond these is recourse.</param>
internal sealed record ReservedPart(
    [property: JsonPropertyName("families")] IReadOnlyList<Family> Families,
    [property: JsonPropertyName("firm_starts")] double[][] FirmStarts,
    [property: JsonPropertyName("reserves")] IReadOnlyList<Reserve> Reserves
);

/// <summary>Capacity that is kept for a family's recourse, by period.</summary>
internal sealed record Reserve(
    [property: JsonPropertyName("family")] int Family,
    [property: JsonPropertyName("resource")] int Resource,
    [property: JsonPropertyName("quantity")] double[] Quantity
);
