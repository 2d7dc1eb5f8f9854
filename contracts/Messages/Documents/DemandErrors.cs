using System.Text.Json.Serialization;

namespace Planwright.Contracts.Documents;

/// <summary>How demand departs from its forecast, as the adaptive plan needs it.</summary>
/// <param name="Markets">Those whose demand is uncertain.</param>
/// <param name="Shape">
/// Equally likely errors of all markets together, rising, with a mean of 0 and a spread of 1.
/// </param>
/// <param name="Growth">How many times larger an error is when the forecast was made 0, 1, 2… periods ahead.</param>
/// <param name="Persistence">The correlation between the errors that one edition makes in different periods.</param>
/// <param name="MarketCorrelation">The correlation between the errors of two markets in one period.</param>
internal sealed record DemandErrors(
    [property: JsonPropertyName("markets")] IReadOnlyList<MarketErrors> Markets,
    [property: JsonPropertyName("shape")] double[] Shape,
    [property: JsonPropertyName("growth")] double[] Growth,
    [property: JsonPropertyName("persistence")] double Persistence,
    [property: JsonPropertyName("market_correlation")] double MarketCorrelation
)
{
    /// <summary>The length of <see cref="Shape"/>.</summary>
    public const int Outcomes = 512;
}

/// <param name="StdDev">By period: of the error that is left when the period is at hand.</param>
internal sealed record MarketErrors(
    [property: JsonPropertyName("market")] int Market,
    [property: JsonPropertyName("distribution")] ErrorDistribution Distribution,
    [property: JsonPropertyName("std_dev")] double[] StdDev
);

internal enum ErrorDistribution
{
    /// <summary>Normal, with a spread that the user gave. It neither grows nor persists.</summary>
    [JsonStringEnumMemberName("stated")]
    Stated,

    /// <summary>Of the <see cref="DemandErrors.Shape"/> that all markets share.</summary>
    [JsonStringEnumMemberName("pooled")]
    Pooled,

    /// <summary>Negative binomial, for small whole numbers.</summary>
    [JsonStringEnumMemberName("counts")]
    Counts,

    /// <summary>Gamma, for other demand that is often 0.</summary>
    [JsonStringEnumMemberName("gamma")]
    Gamma,
}
