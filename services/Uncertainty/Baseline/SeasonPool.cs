namespace Planwright.Uncertainty.Baseline;

/// <summary>
/// Gives each item its seasonal factors by empirical Bayes. It starts from the season of the other items, those of its
/// category first, as far as the item follows them. What is its own is kept as far as it stands out from noise.
/// </summary>
internal static class SeasonPool
{
    /// <summary>An item whose noise is this large counts for half in the shared season.</summary>
    private const double VarianceBetweenItems = 0.01;

    /// <summary>In a category's season, that of all items counts as this many of its members.</summary>
    private const double WeightOfAllItems = 3;

    /// <summary>In the season of all items, a flat one counts as this many.</summary>
    private const double WeightOfNoSeason = 0.2;

    /// <summary>How much items differ in how strongly they follow the shared season.</summary>
    private const double VarianceOfSlopes = 0.15;

    private const double Tiny = 1e-12;

    /// <param name="observed">By item; null for one with less than a season of history.</param>
    /// <returns>By item and place in the season, with a mean of 1.</returns>
    public static double[][] Factors(
        IReadOnlyList<ObservedSeason?> observed,
        IReadOnlyList<string?> categories,
        int cycle
    )
    {
        var shared = SharedSeasons(observed, categories, cycle);
        var fits = observed.Zip(shared, Fit.Of).ToList();
        var overall = Fit.Pooled(fits, prior: 0);
        var ofCategory = fits.Zip(categories)
            .GroupBy(each => each.Second ?? "", each => each.First)
            .ToDictionary(group => group.Key, group => Fit.Pooled(group, overall));
        return
        [
            .. observed.Select(
                (own, item) => Combine(own, shared[item], fits[item].Strength(ofCategory[categories[item] ?? ""]))
            ),
        ];
    }

    /// <summary>For each item, the mean deviations of all the others.</summary>
    private static double[][] SharedSeasons(
        IReadOnlyList<ObservedSeason?> observed,
        IReadOnlyList<string?> categories,
        int cycle
    )
    {
        var all = new WeightedMean[cycle];
        var ofCategory = categories
            .Select(category => category ?? "")
            .Distinct()
            .ToDictionary(category => category, _ => new WeightedMean[cycle]);
        var weights = observed.Select(own => own is null ? 0 : 1 / (1 + own.Noise / VarianceBetweenItems)).ToArray();
        foreach (var (item, own) in observed.Index())
        {
            var category = ofCategory[categories[item] ?? ""];
            for (var place = 0; own is not null && place < cycle; place++)
            {
                all[place].Add(own.Deviations[place], weights[item]);
                category[place].Add(own.Deviations[place], weights[item]);
            }
        }

        return [.. observed.Select(OfOthers)];

        double[] OfOthers(ObservedSeason? own, int item)
        {
            var category = ofCategory[categories[item] ?? ""];
            var deviations = new double[cycle];
            for (var place = 0; place < cycle; place++)
            {
                var deviation = own?.Deviations[place] ?? double.NaN;
                var weight = double.IsNaN(deviation) ? 0 : weights[item];
                var sum = weight > 0 ? weight * deviation : 0;
                var overall = (all[place].Sum - sum) / (all[place].Weight - weight + WeightOfNoSeason);
                deviations[place] =
                    (category[place].Sum - sum + WeightOfAllItems * overall)
                    / (category[place].Weight - weight + WeightOfAllItems);
            }

            return deviations;
        }
    }

    private static double[] Combine(ObservedSeason? own, double[] shared, double strength)
    {
        var factors = Array.ConvertAll(shared, deviation => 1 + strength * deviation);
        if (own is not null)
        {
            AddOwn(own, factors);
        }

        var mean = factors.Average(factor => Math.Max(0, factor));
        return Array.ConvertAll(factors, factor => mean > 0 ? Math.Max(0, factor) / mean : 1);
    }

    private static void AddOwn(ObservedSeason own, double[] factors)
    {
        var cycle = factors.Length;
        var rest = new double[cycle];
        for (var place = 0; place < cycle; place++)
        {
            rest[place] = 1 + own.Deviations[place] - factors[place];
        }

        var waves = MovingAverage.Triangular(rest, ObservedSeason.Reach(cycle), isCircular: true);
        var waveSize = new WeightedMean();
        var peakSize = new WeightedMean();
        for (var place = 0; place < cycle; place++)
        {
            waveSize.Add(waves[place] * waves[place], 1);
            peakSize.Add((rest[place] - waves[place]) * (rest[place] - waves[place]), 1);
        }

        var waveShare = Signal(waveSize.Mean, own.WaveNoise);
        var peakShare = Signal(peakSize.Mean, own.PeakNoise);
        for (var place = 0; place < cycle; place++)
        {
            factors[place] += double.IsNaN(waves[place]) ? 0 : waveShare * waves[place];
            factors[place] += double.IsNaN(rest[place]) ? 0 : peakShare * (rest[place] - waves[place]);

            // Noise is small where demand is, so a clear off-season is not lifted toward the mean.
            if (1 + own.Deviations[place] is var seen && seen < factors[place] && factors[place] < 1)
            {
                factors[place] = double.Lerp(seen, factors[place], Math.Max(factors[place], seen / factors[place]));
            }
        }
    }

    /// <summary>The share of a variance that is not noise (James and Stein 1961).</summary>
    private static double Signal(double variance, double noise) => variance > noise ? 1 - noise / variance : 0;

    /// <summary>
    /// The regression of an item's deviations on the others', whose slope says how far it follows them.
    /// </summary>
    private readonly record struct Fit(double Slope, double Precision)
    {
        public static Fit Of(ObservedSeason? own, double[] shared)
        {
            if (own is null)
            {
                return default;
            }

            var product = new WeightedMean();
            var sharedSize = new WeightedMean();
            var ownSize = new WeightedMean();
            foreach (var (place, deviation) in own.Deviations.Index())
            {
                if (!double.IsNaN(deviation))
                {
                    product.Add(deviation * shared[place], 1);
                    sharedSize.Add(shared[place] * shared[place], 1);
                    ownSize.Add(deviation * deviation, 1);
                }
            }

            if (sharedSize.Sum < Tiny)
            {
                return default;
            }

            var slope = product.Sum / sharedSize.Sum;
            var unexplained = Math.Max(own.Noise, ownSize.Mean - slope * product.Mean) + Tiny;

            // Neighbouring places move together, so they count as half as many observations.
            return new Fit(slope, sharedSize.Sum / unexplained / 2);
        }

        /// <summary>The slope that is usual among some items.</summary>
        public static double Pooled(IEnumerable<Fit> fits, double prior)
        {
            var slope = new WeightedMean();
            slope.Add(prior, 1 / VarianceOfSlopes);
            foreach (var fit in fits)
            {
                slope.Add(fit.Slope, fit.Precision / (1 + fit.Precision * VarianceOfSlopes));
            }

            return slope.Mean;
        }

        public double Strength(double usual) =>
            Math.Max(0, (Slope * Precision + usual / VarianceOfSlopes) / (Precision + 1 / VarianceOfSlopes));
    }
}
