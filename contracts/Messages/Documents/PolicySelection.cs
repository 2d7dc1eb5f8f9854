using System.Text.Json.Serialization;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Documents;

internal enum SelectionRound
{
    /// <summary>Every candidate, on the latest of the periods that are used to choose.</summary>
    [JsonStringEnumMemberName("heat")]
    Heat,

    /// <summary>The best of the heat, on all of those periods.</summary>
    [JsonStringEnumMemberName("semifinal")]
    Semifinal,

    /// <summary>
    /// The winner against the best deterministic plan, on later periods that had no part in the choice.
    /// </summary>
    [JsonStringEnumMemberName("final")]
    Final,
}

/// <summary>Where a recommendation's race stands.</summary>
/// <param name="Until">When the time for choosing is up. A candidate that is not done by then is out.</param>
/// <param name="Results">Of the rounds so far.</param>
internal sealed record PolicySelection(
    [property: JsonPropertyName("round")] SelectionRound Round,
    [property: JsonPropertyName("choosing")] Span Choosing,
    [property: JsonPropertyName("testing")] Span Testing,
    [property: JsonPropertyName("until")] DateTimeOffset Until,
    [property: JsonPropertyName("results")] IReadOnlyList<SelectionResult> Results
);

/// <param name="Earned">
/// Profit, with the change in stock and open orders counted at cost. Null if the candidate did not finish.
/// </param>
/// <param name="WhyNot">Why it did not.</param>
internal sealed record SelectionResult(
    [property: JsonPropertyName("round")] SelectionRound Round,
    [property: JsonPropertyName("policy")] Policy Policy,
    [property: JsonPropertyName("earned")] double? Earned,
    [property: JsonPropertyName("service_level")] double? ServiceLevel,
    [property: JsonPropertyName("nervousness")] double? Nervousness,
    [property: JsonPropertyName("why_not")] string? WhyNot
);
