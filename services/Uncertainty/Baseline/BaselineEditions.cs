namespace Planwright.Uncertainty.Baseline;

/// <summary>
/// One item's baseline forecast, as it would have stood at each review. Review r is the one that knows the first r
/// periods.
/// </summary>
/// <param name="Method">What is chosen now: one of <see cref="BaselineMethods"/>.</param>
/// <param name="FirstReview">The review after the item's first sale, or the present one if it has never sold.</param>
/// <param name="Editions">One for each review from the first to the present.</param>
internal sealed record BaselineEditions(string Method, int FirstReview, IReadOnlyList<double[]> Editions)
{
    /// <summary>The forecast of the horizon that follows the history.</summary>
    public IReadOnlyList<double> Current => Editions[^1];

    /// <summary>
    /// The forecast made at a review. Its first figure is for period <paramref name="review"/> of the history.
    /// </summary>
    public IReadOnlyList<double> At(int review) => Editions[review - FirstReview];
}

/// <summary>The methods, as planners read their names.</summary>
internal static class BaselineMethods
{
    public const string Smoothing = "exponential smoothing";
    public const string SeasonalSmoothing = "seasonal smoothing";
    public const string SeasonalNaive = "seasonal naive";
    public const string Intermittent = "intermittent demand";
    public const string Discontinued = "discontinued";
    public const string NoSales = "no sales";
}
