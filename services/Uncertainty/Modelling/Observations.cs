using MathNet.Numerics.Statistics;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;

namespace Planwright.Uncertainty.Modelling;

/// <summary>What history shows for each market and period of the horizon: forecast errors, or demand itself.</summary>
/// <param name="Samples">
/// By market, period and observation, oldest first. Observation k of every cell belongs to one past path.
/// </param>
/// <param name="Origin">Which history this is, in words.</param>
internal sealed record Observations(UncertaintyKind Kind, double[][][] Samples, string Origin)
{
    /// <summary>Why the first choice of history was not used, if it was not.</summary>
    public string? Compromise { get; init; }

    /// <summary>Whether no past horizon was seen to its end, so that some periods borrow from others.</summary>
    public bool IsThin { get; init; }

    /// <summary>The markets whose errors are the baseline's, for want of past editions of their own.</summary>
    public IReadOnlySet<int> Borrowers { get; init; } = new HashSet<int>();

    public int PathCount => Samples.SelectMany(market => market).Select(cell => cell.Length).DefaultIfEmpty().Max();

    public static SampleSummary Summarise(double[] sample) =>
        new(
            sample.Length,
            ArrayStatistics.Mean(sample),
            ArrayStatistics.StandardDeviation(sample),
            sample.Min(),
            sample.Max()
        );

    public UncertaintyFit Summarise() => new(Kind, [.. Samples.Select(market => market.Select(Summarise).ToArray())]);
}
