using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Documents;

internal enum Round
{
    /// <summary>Every candidate, on the latest of the periods that are used to choose.</summary>
    Heat,

    /// <summary>The best of the heat, on all of those periods.</summary>
    Semifinal,

    /// <summary>The winner against the best deterministic plan, on later periods that had no part in the choice.</summary>
    Final,
}

/// <summary>Where a recommendation's race stands.</summary>
/// <param name="Until">When the time for choosing is up. A candidate that is not done by then is out.</param>
/// <param name="Results">Of the rounds so far.</param>
internal sealed record Race(Round Round, Span Choosing, Span Testing, DateTimeOffset Until, IReadOnlyList<RaceResult> Results);

/// <param name="Earned">Profit, with the change in stock and open orders counted at cost. Null if the candidate did not finish.</param>
/// <param name="WhyNot">Why it did not.</param>
internal sealed record RaceResult(Round Round, Policy Policy, double? Earned, double? ServiceLevel, double? Nervousness, string? WhyNot);
