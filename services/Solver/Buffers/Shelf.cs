namespace Planwright.Solver.Buffers;

/// <summary>Stock that must be there before the demand that draws on it is seen.</summary>
/// <param name="Points">Where it lies. They hold one item.</param>
/// <param name="Markets">Each market that draws on it, with the units that one sale takes.</param>
internal sealed record Shelf(
    IReadOnlyList<int> Points,
    IReadOnlyList<(int Market, double Units)> Markets,
    DemandStream Demand
)
{
    /// <summary>The point whose source refills it.</summary>
    public required int Refilled { get; init; }

    /// <summary>The periods from a review to the first arrival that it can still change.</summary>
    public required int Delay { get; init; }

    /// <summary>Whether a review knows the demand of its own period.</summary>
    public required bool SeesDemand { get; init; }

    /// <summary>Whether demand that is not met waits.</summary>
    public required bool Waits { get; init; }

    /// <summary>Finished stock that serves in its place, each with the units that it stands for.</summary>
    public IReadOnlyList<(int Point, double Units)> Finished { get; init; } = [];

    /// <summary>Whether it only adds up what other shelves hold, since they share their stock.</summary>
    public bool IsTotal { get; init; }

    public required double ShortageCost { get; init; }

    public required double HoldingCost { get; init; }

    /// <summary>The share of demand that the user has asked to be served, if any.</summary>
    public required double? ServiceLevel { get; init; }

    public required int? ShelfLife { get; init; }

    /// <summary>In periods.</summary>
    public required double LeadTimeStdDev { get; init; }

    /// <summary>By period: what is on hand or on its way already.</summary>
    public required double[] Pipeline { get; init; }

    /// <summary>By period: what is ordered or waits already.</summary>
    public required double[] Ordered { get; init; }

    public int ExposedPeriods => Delay + (SeesDemand ? 0 : 1);

    /// <summary>A unit pays for its holding if it is at least this likely to be needed.</summary>
    public double CriticalChance =>
        ShortageCost > 0 ? Math.Max(ShortageCurve.LeastChance, HoldingCost / (HoldingCost + ShortageCost))
        : HoldingCost > 0 ? 1
        : ShortageCurve.LeastChance;
}
