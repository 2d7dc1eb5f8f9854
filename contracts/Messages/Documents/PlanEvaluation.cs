namespace Planwright.Contracts.Documents;

/// <summary>What a plan leads to, worked out from its decisions and the dataset alone.</summary>
/// <param name="ServiceLevel">Expected sales as a share of expected demand.</param>
/// <param name="ScenarioProfits">In the order of the tree's scenarios.</param>
/// <param name="Production">By operation.</param>
/// <param name="Stock">By stock point.</param>
/// <param name="Service">By market.</param>
/// <param name="Load">By resource.</param>
internal sealed record PlanEvaluation(
    Accounts Accounts,
    double ServiceLevel,
    IReadOnlyList<double> ScenarioProfits,
    IReadOnlyList<Band> Production,
    IReadOnlyList<ProjectedStock> Stock,
    IReadOnlyList<ProjectedService> Service,
    IReadOnlyList<ProjectedLoad> Load) : IDocument
{
    public static ServiceName Owner => ServiceName.Evaluation;

    /// <summary>Null if stock meets its targets wherever a decision can reach.</summary>
    public MissedTargets? MissedTargets { get; init; }

    /// <summary>How a plan for a single forecast fares if demand is normal around it; null if the spread is not known.</summary>
    public Outcome? UnderNormalDemand { get; init; }

    /// <summary>By the money at stake.</summary>
    public IReadOnlyList<Explanation> Explanations { get; init; } = [];

    /// <summary>In the measure that was asked for, if any.</summary>
    public double? Risk { get; init; }

    public IReadOnlyList<AlternativeOutcome> Alternatives { get; init; } = [];
}

/// <param name="FullResources">Those behind the missed targets that are used to their limit; likewise the operations.</param>
internal sealed record MissedTargets(
    IReadOnlyList<MissedTarget> Misses,
    IReadOnlyList<int> FullResources,
    IReadOnlyList<int> FullOperations)
{
    /// <summary>Each stock point's largest miss, the worst first.</summary>
    public IEnumerable<MissedTarget> WorstByPoint() =>
        Misses.OrderByDescending(miss => (miss.Target - miss.Stock).AsRank()).DistinctBy(miss => miss.Points[0]);
}

internal sealed record MissedTarget(IReadOnlyList<int> Points, int Period, double Target, double Stock);

/// <param name="Target">This point's part of its target, if it has one.</param>
internal sealed record ProjectedStock(Band Closing, double[] Outside, double[]? Target);

internal sealed record ProjectedService(double[] Demand, double[] Sales, double[] Lost);

internal sealed record ProjectedLoad(double[] Load, double[] Overtime);
