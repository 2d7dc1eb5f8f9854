namespace Planwright.SafetyStock.Placement;

/// <summary>
/// How long a stage waits for its inputs, what it quotes, and the time in between that its safety stock covers.
/// </summary>
internal readonly record struct StageTimes(double InboundServiceTime, double ServiceTime, double NetReplenishmentTime);

/// <summary>The times of every stage, what they cost, and a cost that no placement can beat.</summary>
internal sealed record PlacementResult(IReadOnlyList<StageTimes> Times, double Cost, double Bound);
