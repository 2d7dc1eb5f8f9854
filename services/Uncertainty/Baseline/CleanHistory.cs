using Planwright.Contracts.Documents;

namespace Planwright.Uncertainty.Baseline;

/// <summary>The part of an item's history that a review learns from.</summary>
/// <param name="Start">The position of its first period in the whole history.</param>
/// <param name="Demand">NaN where a period is set aside.</param>
internal sealed record CleanHistory(int Start, double[] Demand)
{
    public List<SetAside> SetAside { get; } = [];

    /// <summary>Whether many of its periods have no sale.</summary>
    public bool IsSlow { get; init; }

    /// <summary>Whether the item has been silent for too long to be slow or out of season.</summary>
    public bool IsDiscontinued { get; init; }
}

/// <param name="Position">In the whole history.</param>
internal readonly record struct SetAside(int Position, SetAsideReason Reason);
