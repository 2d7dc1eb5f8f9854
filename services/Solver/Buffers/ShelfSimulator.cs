using Planwright.Contracts;
using Planwright.Contracts.Documents;

namespace Planwright.Solver.Buffers;

/// <summary>
/// Finds a shelf's shortage curve in each period. It follows the paths of demand from the last review that can still
/// change the shelf. Each review orders so that the expected shelf has a given cushion, which is the projected
/// inventory level policy of van Jaarsveld and Arts (2024).
/// </summary>
internal sealed class ShelfSimulator(Shelf shelf, DemandSampler sampler)
{
    /// <summary>The cushions that are tried, in standard deviations. They are close where plans usually land.</summary>
    private static readonly double[] Cushions =
    [
        -2.6,
        -2,
        -1.5,
        -1.1,
        -0.8,
        -0.55,
        -0.3,
        -0.1,
        .. Enumerable.Range(1, 14).Select(step => 0.17 * step - 0.1),
        2.5,
        2.8,
        3.2,
        3.8,
        4.6,
        6,
    ];

    private readonly DemandStream demand = shelf.Demand;
    private readonly Dictionary<int, double[]> fromNow = [];

    /// <summary>The first period whose errors the shelf of a period must bear.</summary>
    public int ReviewOf(int period) => Math.Max(0, period - shelf.Delay);

    /// <summary>Of all that the shelf of a period must bear.</summary>
    public double StdDev(int period)
    {
        var review = ReviewOf(period);
        var exposed = Enumerable
            .Range(review, period - review + 1)
            .Where(each => (each == period || shelf.ShelfLife != 1 || shelf.Waits) && !IsSeen(each, review));
        var errors = exposed.Select(each => sampler.StdDev(demand, each, each - review)).ToList();
        return double.Hypot(DemandStream.StdDevOfSum(errors, sampler.Persistence(demand)), Lateness(period));
    }

    /// <summary>By path: a period's demand, as the present review sees it.</summary>
    public double[] DemandFromNow(int period)
    {
        if (!fromNow.TryGetValue(period, out var paths))
        {
            fromNow[period] = paths = Demand(period, review: 0);
        }

        return paths;
    }

    /// <returns>The curve and, where the pipeline decides the shelf, the point that it leads to.</returns>
    public (ShortageCurve Curve, CurvePoint? Fixed) Simulate(int period)
    {
        var review = ReviewOf(period);
        var paths = Grid.Row(period - review + 1, lag =>
            review == 0 ? DemandFromNow(lag) : Demand(review + lag, review)
        );
        var cushions = CushionsOf(period);
        if (shelf.Waits)
        {
            var errors = WithLateness(TotalError(paths), period);
            var waiting = cushions.Select(cushion => PointOf(errors, cushion));
            return (ShortageCurve.Of(waiting, worst: -errors.Min()), null);
        }

        if (period < shelf.Delay)
        {
            return WithinPipeline(period, paths);
        }

        var last = WithLateness(paths[^1], period);
        var points = cushions.Select(cushion => UnderPolicy(period, cushion, paths, last));
        return (ShortageCurve.Of(points, worst: demand.Mean[period]), null);
    }

    /// <param name="needs">By path: what the shelf is asked for.</param>
    private static CurvePoint PointOf(double[] needs, double onShelf) =>
        new(Samples.MeanShortfall(needs, onShelf), Samples.MeanExcess(needs, onShelf));

    /// <summary>By path: the demand that what was left over does not meet. It is negative if more was left.</summary>
    private static double[] NetOf(double[] paths, double[] left)
    {
        double[] net = [.. paths];
        Samples.Add(net, left, -1);
        return net;
    }

    private static double[] TotalError(double[][] paths)
    {
        var total = new double[DemandErrors.Outcomes];
        Array.Fill(total, -paths.Sum(Samples.Mean));
        Array.ForEach(paths, period => Samples.Add(total, period));
        return total;
    }

    private bool IsSeen(int period, int review) => shelf.SeesDemand && period == review;

    private double[] Demand(int period, int review) =>
        IsSeen(period, review)
            ? [.. Enumerable.Repeat(demand.Mean[period], DemandErrors.Outcomes)]
            : sampler.Demand(demand, period, period - review);

    /// <summary>The standard deviation of the demand that passes while a delivery is late or early.</summary>
    private double Lateness(int period) => period >= shelf.Delay ? shelf.LeadTimeStdDev * demand.Mean[period] : 0;

    private double[] WithLateness(double[] needs, int period)
    {
        double[] total = [.. needs];
        Samples.Add(total, DemandSampler.Noise, Lateness(period));
        return total;
    }

    /// <summary>Counts are worth trying only at whole numbers, where the shelf is known.</summary>
    private List<double> CushionsOf(int period)
    {
        var stdDev = StdDev(period);
        var cushions = Cushions.Select(z => z * stdDev);
        if (demand.Distribution != ErrorDistribution.Counts || (shelf.Delay > 0 && !shelf.Waits))
        {
            return [.. cushions];
        }

        var mean = demand.Mean[ReviewOf(period)..(period + 1)].Sum();
        return [.. cushions.Select(cushion => Math.Max(0, Math.Ceiling(mean + cushion)) - mean).Distinct()];
    }

    private (ShortageCurve Curve, CurvePoint? Fixed) WithinPipeline(int period, double[][] paths)
    {
        var left = new double[DemandErrors.Outcomes];
        var expectedLeft = 0.0;
        for (var before = 0; before < period && shelf.ShelfLife != 1; before++)
        {
            expectedLeft = Samples.Sell(left, shelf.Pipeline[before] - shelf.Ordered[before], paths[before]);
        }

        var needs = NetOf(paths[^1], left);
        var mean = demand.Mean[period];
        var actual = PointOf(needs, shelf.Pipeline[period] - shelf.Ordered[period]);
        var points = CushionsOf(period).Select(cushion => PointOf(needs, mean + cushion - expectedLeft));
        return (ShortageCurve.Of(points.Append(actual), worst: mean), actual);
    }

    private CurvePoint UnderPolicy(int period, double cushion, double[][] paths, double[] last)
    {
        var review = ReviewOf(period);
        var left = new double[DemandErrors.Outcomes];
        var expectedLeft = 0.0;
        for (var before = review; before < period && shelf.ShelfLife != 1; before++)
        {
            // Each earlier shelf was as cautious as this one, for the size of its own errors.
            var own =
                cushion * demand.StdDev[before] / Math.Max(demand.StdDev[period], 1e-3 * demand.StdDev[before] + 1e-12);
            var delivery = Math.Max(0, demand.Mean[before] + own - expectedLeft);
            expectedLeft = Samples.Sell(left, delivery, paths[before - review]);
        }

        return PointOf(NetOf(last, left), demand.Mean[period] + cushion - expectedLeft);
    }
}
