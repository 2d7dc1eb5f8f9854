using System.Text.Json.Serialization;

namespace Planwright.Contracts.Options;

/// <summary>A named way to plan.</summary>
/// <param name="Options">All its options, those of the run included.</param>
/// <param name="Point">Where it lies on a frontier, if it is part of a sweep.</param>
internal sealed record Policy(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("options")] IReadOnlyDictionary<string, string> Options,
    [property: JsonPropertyName("point")] SweepPoint? Point = null
);

internal sealed record SweepPoint(
    [property: JsonPropertyName("curve")] string Curve,
    [property: JsonPropertyName("option")] string Option,
    [property: JsonPropertyName("value")] string Value
);
