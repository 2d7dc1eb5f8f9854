namespace Planwright.Contracts.Documents;

/// <summary>The solver's decisions and its claims about them. Stock, load and money follow from these, and Evaluation works them out.</summary>
/// <param name="Objective">Expected profit less penalties.</param>
/// <param name="Bound">No plan has a greater objective; null if the solver stopped before it had proved any bound.</param>
/// <param name="Starts">By operation and node.</param>
/// <param name="Stock">The solver's own figure for expected closing stock, by point and period, for a loop to work from.</param>
/// <param name="ShadowPrices">The gain from one more unit of capacity, by resource and period; null where there is no such rate.</param>
internal sealed record Plan(
    PlanStatus Status,
    double Objective,
    double? Bound,
    string Engine,
    double[][] Starts,
    IReadOnlyList<Sales> Sales,
    double[][] Stock,
    IReadOnlyList<PricedTarget> Targets,
    double[][]? ShadowPrices) : IDocument
{
    public static ServiceName Owner => ServiceName.Solver;

    /// <summary>Null for a plan without families.</summary>
    public ReservedPart? Reserved { get; init; }

    /// <summary>What can be passed on as decided, by operation and period. For to-order work, that is its mean.</summary>
    public double[][] FirmStarts(ScenarioTree tree) => Reserved?.FirmStarts ?? Array.ConvertAll(Starts, starts => tree.Summarise(node => starts[node]).Expected);
}

/// <param name="FirmStarts">By operation and period. What a scenario starts beyond these is recourse.</param>
internal sealed record ReservedPart(IReadOnlyList<Family> Families, double[][] FirmStarts, IReadOnlyList<Reserve> Reserves);

/// <summary>Capacity that is kept for a family's recourse, by period.</summary>
internal sealed record Reserve(int Family, int Resource, double[] Quantity);

internal enum PlanStatus
{
    /// <summary>Within the asked gap of a proven bound.</summary>
    Optimal,
    Feasible,
}

/// <summary>What one stock point sells to one market, by node.</summary>
internal sealed record Sales(int Market, int Point, double[] Quantity);

/// <summary>A target with what it costs to miss it, per unit and period.</summary>
internal sealed record PricedTarget(StockTarget Target, double[] BelowCost, double AboveCost);
