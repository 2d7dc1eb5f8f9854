using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using Planwright.Common.Statistics;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using static Planwright.Contracts.Documents.DemandErrors;

namespace Planwright.Solver.Buffers;

/// <summary>
/// Equally likely paths of demand, as one review sees them. Each period has every outcome of its distribution once. A
/// lattice (Korobov 1959) pairs them across the periods, so that nothing depends on chance.
/// </summary>
internal sealed class DemandSampler(DemandErrors errors)
{
    /// <summary>Of all generators for this many points, it is among the most even in up to 20 dimensions.</summary>
    private const int Generator = 183;

    private static readonly double[] NormalOutcomes = Grid.Row(Outcomes, rank =>
        Normal.InvCDF(0, 1, (rank + 0.5) / Outcomes)
    );

    private readonly ConcurrentDictionary<(int Lag, double Persistence), int[]> ranks = [];

    /// <summary>Standard normal outcomes that do not depend on demand.</summary>
    public static double[] Noise { get; } = Dimension(1);

    /// <summary>The correlation between the errors of one edition in different periods.</summary>
    public double Persistence(DemandStream stream) =>
        stream.Distribution == ErrorDistribution.Stated ? 0 : errors.Persistence;

    /// <param name="lag">How many periods ahead the review is.</param>
    public double StdDev(DemandStream stream, int period, int lag) =>
        stream.StdDev[period]
        * (
            stream.Distribution == ErrorDistribution.Stated ? 1 : errors.Growth[Math.Min(lag, errors.Growth.Length - 1)]
        );

    /// <summary>Of the total demand from a review's own period to a later one.</summary>
    public double StdDevOfTotal(DemandStream stream, int review, int last) =>
        DemandStream.StdDevOfSum(
            Grid.Row(last - review + 1, lag => StdDev(stream, review + lag, lag)),
            Persistence(stream)
        );

    /// <summary>By path. Their mean is the stream's.</summary>
    public double[] Demand(DemandStream stream, int period, int lag)
    {
        var mean = stream.Mean[period];
        var stdDev = StdDev(stream, period, lag);
        var paths = new double[Outcomes];
        if (mean <= 0 || stdDev <= 0)
        {
            Array.Fill(paths, mean);
            return paths;
        }

        var rising = Rising(stream.Distribution, mean, stdDev);
        var toMean = mean / Samples.Mean(rising);
        var order = ranks.GetOrAdd((lag, Persistence(stream)), key => Ranks(key.Lag, key.Persistence));
        for (var path = 0; path < Outcomes; path++)
        {
            paths[path] = toMean * rising[order[path]];
        }

        return paths;
    }

    private double[] Rising(ErrorDistribution distribution, double mean, double stdDev)
    {
        // Cut off at 0, a symmetric distribution this wide would lose most of its spread.
        var isWide = stdDev > mean;
        return distribution switch
        {
            ErrorDistribution.Counts when CountDistribution.Suits(mean, stdDev) => CountDistribution.MeansOfSlices(
                mean,
                stdDev,
                Outcomes
            ),
            ErrorDistribution.Stated when !isWide => Around(NormalOutcomes),
            ErrorDistribution.Pooled when !isWide => Around(errors.Shape),
            _ => Array.ConvertAll(NormalOutcomes, z => GammaQuantile.At(z, mean, stdDev)),
        };

        double[] Around(double[] shape) => Array.ConvertAll(shape, error => Math.Max(0, mean + stdDev * error));
    }

    /// <summary>A Gaussian copula: all periods share one factor, and each has one of its own.</summary>
    private static int[] Ranks(int lag, double persistence)
    {
        var scores = new double[Outcomes];
        Samples.Add(scores, Dimension(0), Math.Sqrt(persistence));
        Samples.Add(scores, Dimension(2 + lag), Math.Sqrt(1 - persistence));
        var order = new int[Outcomes];
        foreach (var (rank, path) in Enumerable.Range(0, Outcomes).OrderBy(path => scores[path]).Index())
        {
            order[path] = rank;
        }

        return order;
    }

    private static double[] Dimension(int dimension)
    {
        var step = (int)System.Numerics.BigInteger.ModPow(Generator, dimension, Outcomes);

        // Unshifted, the first path would be the lowest in every period.
        var shift = dimension * dimension * Generator;
        return Grid.Row(Outcomes, path => NormalOutcomes[(int)(((long)path * step + shift) % Outcomes)]);
    }
}
