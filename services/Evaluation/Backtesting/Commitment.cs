using System.Collections.ObjectModel;

namespace Planwright.Evaluation.Backtesting;

/// <summary>What is decided at a review, before the period's demand is served.</summary>
/// <param name="Starts">By operation; null for one that is left to follow demand.</param>
/// <param name="Sales">By market and point, if the plan already knew the orders and allocated stock to them.</param>
internal sealed record Commitment(double?[] Starts, IReadOnlyDictionary<(int Market, int Point), double>? Sales = null)
{
    /// <summary>
    /// The operations whose start is a fact: it is booked even if the books lack its inputs or capacity.
    /// </summary>
    public IReadOnlySet<int> Certain { get; init; } = ReadOnlySet<int>.Empty;
}
