namespace Planwright.Uncertainty.Baseline;

/// <summary>One item's sales, oldest first. All the series of a forecast cover the same periods.</summary>
/// <param name="Quantity">0 for a period with no sale, and NaN for one that says nothing about demand.</param>
internal sealed record SalesSeries(double[] Quantity)
{
    /// <summary>The periods in which the shelf was empty, so that demand was at least the quantity.</summary>
    public IReadOnlySet<int> OutOfStock { get; init; } = new HashSet<int>();

    /// <summary>Items of one category learn their season from each other first.</summary>
    public string? Category { get; init; }
}
