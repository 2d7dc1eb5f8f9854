namespace Planwright.Uncertainty.Baseline;

/// <summary>
/// The season that one item's history shows by classical decomposition, with how much of it may be noise. Its broad
/// waves and its single peaks are judged apart, because the waves are measured more surely.
/// </summary>
/// <param name="Deviations">By place in the season: the factor less 1, or NaN if the place was never observed.</param>
/// <param name="WaveNoise">The variance that noise adds to the smoothed deviations.</param>
/// <param name="PeakNoise">The same for what smoothing leaves over.</param>
internal sealed record ObservedSeason(double[] Deviations, double WaveNoise, double PeakNoise)
{
    /// <summary>
    /// The share of its weight that a season keeps from one to the next. A week keeps it for a month.
    /// </summary>
    private const double Memory = 0.8;

    /// <summary>About the share of noise that a second observation of a place takes away.</summary>
    private const double SeenTwice = 0.45;

    private const double DoubtOfLumps = 8;

    public double Noise => WaveNoise + PeakNoise;

    /// <summary>How many places to each side a wave is smoothed over.</summary>
    public static int Reach(int cycle) => Math.Clamp(cycle / 24, 1, 7);

    /// <returns>Null if the history is shorter than the season.</returns>
    public static ObservedSeason? Of(double[] demand, int start, int cycle)
    {
        if (demand.Length < cycle)
        {
            return null;
        }

        var trend = MovingAverage.OfSeason(demand, cycle);
        var typical = Mean(trend);
        var ratios = new double[demand.Length];
        var weights = new double[demand.Length];
        var places = new WeightedMean[cycle];
        var fading = Math.Pow(Memory, 1.0 / (cycle == BaselineForecaster.Week ? 4 * cycle : cycle));
        var recency = 1.0;
        for (var at = demand.Length - 1; at >= 0; at--)
        {
            recency *= fading;
            ratios[at] = trend[at] > 0 ? demand[at] / trend[at] : double.NaN;
            if (!double.IsNaN(ratios[at]))
            {
                // A ratio to a trend that is near 0 is mostly noise.
                weights[at] = recency * Math.Min(1, trend[at] / typical);
                places[(start + at) % cycle].Add(ratios[at], weights[at]);
            }
        }

        var factors = Array.ConvertAll(places, place => place.Mean);
        if (Mean(factors) is not (> 0 and var scale))
        {
            return null;
        }

        var (waves, peaks) = NoiseOf(ratios, weights, places, start);
        var doubt = Doubt(demand, cycle);
        return new ObservedSeason(
            Array.ConvertAll(factors, factor => factor / scale - 1),
            doubt * waves,
            doubt * peaks
        );
    }

    /// <summary>
    /// Noise is itself measured poorly on few seasons or a few large sales, and is then taken to be more.
    /// </summary>
    private static double Doubt(double[] demand, int cycle)
    {
        var shares = new WeightedMean();
        foreach (var quantity in demand)
        {
            shares.Add(quantity, quantity);
        }

        return 1
            + (double)cycle / demand.Length
            + DoubtOfLumps * Math.Max(0, shares.ShareOfVariance - 1.0 / demand.Length);
    }

    /// <summary>
    /// A first season that ends far from where it began may be growth. This is the variance that it adds.
    /// </summary>
    private static double RampVariance(double[] ratios, int cycle)
    {
        var part = Math.Max(1, cycle / 6);
        var rise = (Mean(ratios[(cycle - part)..cycle]) - Mean(ratios[..part])) * cycle / (cycle - part);
        return double.IsNaN(rise) ? 0 : rise * rise / 12;
    }

    /// <summary>
    /// From how the seasons differ, or, while few places have been seen twice, from how rough one is.
    /// </summary>
    private static (double Waves, double Peaks) NoiseOf(
        double[] ratios,
        double[] weights,
        WeightedMean[] places,
        int start
    )
    {
        var cycle = places.Length;
        var residuals = new double[ratios.Length];
        for (var at = 0; at < ratios.Length; at++)
        {
            residuals[at] = ratios[at] - places[(start + at) % cycle].Mean;
        }

        var freedom = 0.0;
        var share = new WeightedMean();
        var repeated = 0.0;
        foreach (var place in places)
        {
            if (place.Weight > 0)
            {
                freedom += place.Weight * (1 - place.ShareOfVariance);
                share.Add(place.ShareOfVariance, 1);
                repeated += Math.Min(1, (1 - place.ShareOfVariance) / SeenTwice);
            }
        }

        var (waves, peaks) = SumsOfSquares(residuals, weights, cycle);
        var trust = repeated < 1e-6 ? 0 : repeated / share.Weight;
        waves = trust > 0 ? trust * waves / freedom : 0;
        peaks = trust > 0 ? trust * peaks / freedom : 0;
        if (trust < 1)
        {
            var (_, allPeaks) = SumsOfSquares(Array.ConvertAll(ratios, ratio => ratio - 1), weights, cycle);
            var total = weights.Sum();

            // Where the season closes, a ramp falls back in one step, which would pass for a peak.
            var ramp = RampVariance(ratios, cycle);
            waves += (1 - trust) * (allPeaks / total + ramp);
            peaks += (1 - trust) * (allPeaks / total + ramp / 4);
        }

        return (waves * share.Mean, peaks * share.Mean);
    }

    private static (double Waves, double Peaks) SumsOfSquares(double[] values, double[] weights, int cycle)
    {
        var smooth = MovingAverage.Triangular(values, Reach(cycle), isCircular: false);
        var waves = 0.0;
        var peaks = 0.0;
        for (var at = 0; at < values.Length; at++)
        {
            if (weights[at] > 0)
            {
                waves += weights[at] * smooth[at] * smooth[at];
                peaks += weights[at] * (values[at] - smooth[at]) * (values[at] - smooth[at]);
            }
        }

        return (waves, peaks);
    }

    private static double Mean(double[] values)
    {
        var mean = new WeightedMean();
        foreach (var value in values)
        {
            mean.Add(value, 1);
        }

        return mean.Mean;
    }
}
