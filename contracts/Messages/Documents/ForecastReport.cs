using System.Text.Json.Serialization;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Documents;

/// <summary>The result of the <c>forecast</c> command.</summary>
/// <param name="Comparisons">
/// Of the user's past forecasts with the baseline: all items first, then each category.
/// </param>
internal sealed record ForecastReport(
    [property: JsonPropertyName("markets")] IReadOnlyList<MarketForecast> Markets,
    [property: JsonPropertyName("set_aside")] IReadOnlyList<SetAsidePeriod> SetAside,
    [property: JsonPropertyName("comparisons")] IReadOnlyList<ForecastComparison> Comparisons
);

/// <param name="Method">The kind of baseline, in words.</param>
/// <param name="Figures">By period of the horizon.</param>
internal sealed record MarketForecast(
    [property: JsonPropertyName("market")] int Market,
    [property: JsonPropertyName("method")] string? Method,
    [property: JsonPropertyName("figures")] IReadOnlyList<ForecastFigure> Figures
);

/// <param name="Band">Null if there is neither history nor a std_dev to tell it from.</param>
/// <param name="Baseline">Null if there is no recent history.</param>
internal sealed record ForecastFigure(
    [property: JsonPropertyName("mean")] double Mean,
    [property: JsonPropertyName("source")] ForecastSource Source,
    [property: JsonPropertyName("band")] DemandBand? Band,
    [property: JsonPropertyName("baseline")] double? Baseline
);

/// <summary>How far demand may lie from a forecast.</summary>
internal sealed record DemandBand(
    [property: JsonPropertyName("p10")] double P10,
    [property: JsonPropertyName("p50")] double P50,
    [property: JsonPropertyName("p90")] double P90,
    [property: JsonPropertyName("std_dev")] double StdDev
);

/// <summary>A period of history that the baseline does not learn from.</summary>
internal sealed record SetAsidePeriod(
    [property: JsonPropertyName("market")] int Market,
    [property: JsonPropertyName("period")] Period Period,
    [property: JsonPropertyName("quantity")] double Quantity,
    [property: JsonPropertyName("reason")] SetAsideReason Reason
);

internal enum ForecastSource
{
    [JsonStringEnumMemberName("forecast")]
    Forecast,

    [JsonStringEnumMemberName("baseline")]
    Baseline,

    [JsonStringEnumMemberName("override")]
    Override,

    [JsonStringEnumMemberName("seasonal-mean")]
    SeasonalMean,
}

internal enum SetAsideReason
{
    [JsonStringEnumMemberName("spike")]
    Spike,

    [JsonStringEnumMemberName("out-of-stock")]
    OutOfStock,

    [JsonStringEnumMemberName("part-period")]
    PartPeriod,

    [JsonStringEnumMemberName("no-trade")]
    NoTrade,
}
