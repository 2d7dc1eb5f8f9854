namespace Planwright.Uncertainty.Baseline;

/// <summary>What is expected of a smoothing weight before an item's own history is seen: it is log-normal.</summary>
internal sealed class SmoothingPrior
{
    /// <summary>Another prior than the usual one must raise the log-likelihood of all items by this much.</summary>
    private const double LeastEvidence = 5;

    private static readonly SmoothingPrior[] Alternatives =
    [
        .. new[] { 0.007, 0.02, 0.05, 0.1, 0.17, 0.3, 0.5 }.Select(median => new SmoothingPrior(median, 0.6)),
    ];

    private SmoothingPrior(double median, double logSpread)
    {
        var densities = Array.ConvertAll(Smoothing.Weights, weight =>
            Math.Exp(-Math.Pow(Math.Log(weight / median) / logSpread, 2) / 2)
        );
        var total = densities.Sum();
        Chances = Array.ConvertAll(densities, density => density / total);
    }

    public static SmoothingPrior Regular { get; } = new(0.17, 1);

    /// <summary>A few sales say little about the right weight, so it is held near the usual one.</summary>
    public static SmoothingPrior Slow { get; } = new(0.1, 0.4);

    /// <summary>Of each of <see cref="Smoothing.Weights"/>.</summary>
    public double[] Chances { get; }

    /// <summary>
    /// One item's history seldom tells a steady level from a slowly moving one, but many items together do (empirical
    /// Bayes).
    /// </summary>
    public SmoothingPrior LearnedFrom(IReadOnlyList<Smoothing> fits)
    {
        var best = Alternatives
            .Select(prior => (Prior: prior, Evidence: prior.Evidence(fits)))
            .MaxBy(each => each.Evidence);
        return best.Evidence > Evidence(fits) + LeastEvidence ? best.Prior : this;
    }

    private double Evidence(IReadOnlyList<Smoothing> fits) => fits.Sum(fit => Math.Log(1e-300 + fit.Likelihood(this)));
}
