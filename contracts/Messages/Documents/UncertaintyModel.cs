using System.Text.Json.Serialization;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Documents;

/// <summary>What is expected of demand over the horizon, how sure that is, and the scenarios to plan for.</summary>
/// <param name="Basis">Where the scenarios come from, in a sentence.</param>
/// <param name="Forecast">By market and period.</param>
/// <param name="Model">What history says about demand; null if it is too short to say anything.</param>
/// <param name="Spreads">One for each market that has a forecast.</param>
[Kind("Outlook")]
internal sealed record UncertaintyModel(
    [property: JsonPropertyName("method")] Method Method,
    [property: JsonPropertyName("basis")] string Basis,
    [property: JsonPropertyName("forecast")] double[][] Forecast,
    [property: JsonPropertyName("model")] UncertaintyFit? Model,
    [property: JsonPropertyName("spreads")] IReadOnlyList<MarketSpread> Spreads,
    [property: JsonPropertyName("tree")] ScenarioTree Tree
) : IDocument
{
    public static ServiceName Owner => ServiceName.Uncertainty;

    /// <summary>Which forecast demand is centred on, in words. The first release did not store it.</summary>
    [JsonPropertyName("forecast_basis")]
    public string? ForecastBasis { get; init; }

    /// <summary>Where the spread of demand comes from, in words. The first release did not store it.</summary>
    [JsonPropertyName("spread_basis")]
    public string? SpreadBasis { get; init; }

    /// <summary>Only for the <c>forecast</c> command.</summary>
    [JsonPropertyName("report")]
    public ForecastReport? Report { get; init; }

    /// <summary>Only for the adaptive plan, whose tree is the forecast alone.</summary>
    [JsonPropertyName("errors")]
    public DemandErrors? Errors { get; init; }

    [JsonIgnore]
    public bool IsAdaptive => Errors is not null;

    /// <summary>As <c>--method</c> spells it.</summary>
    [JsonIgnore]
    public string MethodName => IsAdaptive ? MethodOption.Adaptive : Method.Spelt();

    [JsonPropertyName("shortfall_models")]
    public IReadOnlyList<ShortfallModel> ShortfallModels { get; init; } = [];

    /// <summary>
    /// Whether the tree is still the forecast alone, because shortfalls wait for the targets of a plan on it.
    /// </summary>
    [JsonPropertyName("awaits_targets")]
    public bool AwaitsTargets { get; init; }

    /// <summary>The single path that a deterministic plan would be made for; null if that is the tree itself.</summary>
    [JsonPropertyName("forecast_tree")]
    public ScenarioTree? ForecastTree { get; init; }

    /// <param name="user">What needs them, for the message if any is missing.</param>
    public IReadOnlyList<(int Market, double[] ByPeriod, double Typical)> KnownSpreads(Network network, string user)
    {
        var unknown = Spreads
            .Where(spread => spread.ByPeriod is null)
            .Select(spread => network.NameOf(network.Markets[spread.Market]))
            .ToList();
        return unknown.Count == 0
            ? [.. Spreads.Select(spread => (spread.Market, spread.ByPeriod ?? [], spread.Typical))]
            : throw PlanwrightException.BadInput(
                $"{user} needs the spread of demand, which is neither given nor learnable for {unknown.Listed()}. "
                    + "Give std_dev in forecasts (0 for demand that is certain), "
                    + "or add past forecasts and demand_history."
            );
    }

    /// <summary>By market and period; 0 where there is no forecast.</summary>
    public double[][] SpreadByMarket(Network network)
    {
        var known = KnownSpreads(network, "--expected-shortage")
            .ToDictionary(spread => spread.Market, spread => spread.ByPeriod);
        return Grid.Row(network.Markets.Count, market => known.GetValueOrDefault(market) ?? new double[Tree.Periods]);
    }
}

/// <summary>The standard deviation of a market's demand.</summary>
/// <param name="ByPeriod">Null if it is neither given nor learnable.</param>
/// <param name="Typical">One figure for the whole horizon.</param>
internal sealed record MarketSpread(
    [property: JsonPropertyName("market")] int Market,
    [property: JsonPropertyName("by_period")] double[]? ByPeriod,
    [property: JsonPropertyName("typical")] double Typical
);

/// <param name="Samples">Forecast errors or demands, summarised by market and period.</param>
internal sealed record UncertaintyFit(
    [property: JsonPropertyName("kind")] UncertaintyKind Kind,
    [property: JsonPropertyName("samples")] SampleSummary[][] Samples
);

internal readonly record struct SampleSummary(
    [property: JsonPropertyName("count")] int Count,
    [property: JsonPropertyName("mean")] double Mean,
    [property: JsonPropertyName("std_dev")] double StdDev,
    [property: JsonPropertyName("least")] double Least,
    [property: JsonPropertyName("greatest")] double Greatest
);
