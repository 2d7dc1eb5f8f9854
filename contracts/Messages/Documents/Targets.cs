namespace Planwright.Contracts.Documents;

/// <summary>Safety-stock targets for the solver. In a loop they are also the review of the plan that came before.</summary>
internal sealed record Targets(IReadOnlyList<StockTarget> Levels) : IDocument
{
    public static ServiceName Owner => ServiceName.SafetyStock;

    public StockPlacement? Placement { get; init; }

    /// <summary>The flows that the targets were set for. Among plans that earn the same, the solver stays near them.</summary>
    public IReadOnlyList<Flow> Flows { get; init; } = [];

    public LoopState? Loop { get; init; }

    /// <summary>What left each stock point over the horizon, in the plan that was reviewed.</summary>
    public double[]? Shipped { get; init; }
}

/// <summary>A soft target on the closing stock of some points together, by period.</summary>
internal sealed record StockTarget(IReadOnlyList<int> Points, double[] Level);

/// <param name="Bound">No placement costs less.</param>
/// <param name="Points">By stock point.</param>
internal sealed record StockPlacement(PlanStatus Status, double Cost, double Bound, IReadOnlyList<PlacedStock> Points);

/// <param name="ServiceTime">How long the point may take to serve what it supplies.</param>
/// <param name="NetReplenishmentTime">The time whose demand its safety stock must cover.</param>
internal sealed record PlacedStock(
    double InboundServiceTime,
    double ServiceTime,
    double NetReplenishmentTime,
    double SafetyStock,
    double Cost);

/// <summary>A total over the horizon: what an operation delivers, or what a stock point sells to a market.</summary>
internal sealed record Flow(int? Operation, int? Market, int Point, double Quantity);

/// <summary>What a loop carries from one iteration to the next, for each group of values that it adjusts together.</summary>
/// <param name="Residuals">How far the last plan was from the values that it was made for.</param>
/// <param name="Rho">The share of the residual by which each group moves.</param>
internal sealed record LoopState(double[][] Values, double[][]? Residuals, double[] Rho);
