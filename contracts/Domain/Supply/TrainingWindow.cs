using System.Text.Json.Serialization;

namespace Planwright.Contracts.Supply;

/// <summary>
/// The periods that a plan may learn from: all before <paramref name="Until"/>, except those withheld.
/// </summary>
internal sealed record TrainingWindow(
    [property: JsonPropertyName("until")] Period Until,
    [property: JsonPropertyName("withheld")] Span? Withheld = null
)
{
    public bool Allows(Period period) => period < Until && Withheld?.Contains(period) != true;
}
