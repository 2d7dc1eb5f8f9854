using System.Text.Json.Serialization;

namespace Planwright.Contracts.Documents;

/// <summary>What a plan leads to, worked out from its decisions and the dataset alone.</summary>
/// <param name="ServiceLevel">Expected sales as a share of expected demand.</param>
/// <param name="ScenarioProfits">In the order of the tree's scenarios.</param>
/// <param name="Production">By operation.</param>
/// <param name="Stock">By stock point.</param>
/// <param name="Service">By market.</param>
/// <param name="Load">By resource.</param>
[Kind("PlanEvaluation")]
internal sealed record PlanEvaluation(
    [property: JsonPropertyName("accounts")] Accounts Accounts,
    [property: JsonPropertyName("service_level")] double ServiceLevel,
    [property: JsonPropertyName("scenario_profits")] IReadOnlyList<double> ScenarioProfits,
    [property: JsonPropertyName("production")] IReadOnlyList<ScenarioRange> Production,
    [property: JsonPropertyName("stock")] IReadOnlyList<ProjectedStock> Stock,
    [property: JsonPropertyName("service")] IReadOnlyList<ProjectedService> Service,
    [property: JsonPropertyName("load")] IReadOnlyList<ProjectedLoad> Load
) : IDocument
{
    public static ServiceName Owner => ServiceName.Evaluation;

    /// <summary>Null if stock meets its targets wherever a decision can reach.</summary>
    [JsonPropertyName("missed_targets")]
    public MissedTargets? MissedTargets { get; init; }

    /// <summary>
    /// How a plan for a single forecast fares if demand is normal around it; null if the spread is not known.
    /// </summary>
    [JsonPropertyName("under_normal_demand")]
    public Outcome? UnderNormalDemand { get; init; }

    /// <summary>By the money at stake.</summary>
    [JsonPropertyName("explanations")]
    public IReadOnlyList<Explanation> Explanations { get; init; } = [];

    /// <summary>Of the demand that is not served, in sentences; null if all is.</summary>
    [JsonPropertyName("main_cause")]
    public string? MainCause { get; init; }

    /// <summary>In the measure that was asked for, if any.</summary>
    [JsonPropertyName("risk")]
    public double? Risk { get; init; }

    [JsonPropertyName("alternatives")]
    public IReadOnlyList<AlternativeOutcome> Alternatives { get; init; } = [];
}

/// <param name="FullResources">
/// Those behind the missed targets that are used to their limit; likewise the operations.
/// </param>
internal sealed record MissedTargets(
    [property: JsonPropertyName("misses")] IReadOnlyList<MissedTarget> Misses,
    [property: JsonPropertyName("full_resources")] IReadOnlyList<int> FullResources,
    [property: JsonPropertyName("full_operations")] IReadOnlyList<int> FullOperations
)
{
    /// <summary>Each stock point's largest miss, the worst first.</summary>
    public IEnumerable<MissedTarget> WorstByPoint() =>
        Misses.OrderByDescending(miss => (miss.Target - miss.Stock).AsRank()).DistinctBy(miss => miss.Points[0]);
}

internal sealed record MissedTarget(
    [property: JsonPropertyName("points")] IReadOnlyList<int> Points,
    [property: JsonPropertyName("period")] int Period,
    [property: JsonPropertyName("target")] double Target,
    [property: JsonPropertyName("stock")] double Stock
);

/// <param name="Target">This point's part of its target, if it has one.</param>
internal sealed record ProjectedStock(
    [property: JsonPropertyName("closing")] ScenarioRange Closing,
    [property: JsonPropertyName("outside")] double[] Outside,
    [property: JsonPropertyName("target")] double[]? Target
);

internal sealed record ProjectedService(
    [property: JsonPropertyName("demand")] double[] Demand,
    [property: JsonPropertyName("sales")] double[] Sales,
    [property: JsonPropertyName("lost")] double[] Lost
);

internal sealed record ProjectedLoad(
    [property: JsonPropertyName("load")] double[] Load,
    [property: JsonPropertyName("overtime")] double[] Overtime
);
