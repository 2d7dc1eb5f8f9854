namespace Planwright.Uncertainty.Baseline;

/// <summary>
/// Watches the time since an item last sold, to tell one that is discontinued from one that is slow or out of season.
/// </summary>
internal sealed class DiscontinuationDetector(int? seasonLength)
{
    private const int Shortest = 3;
    private const int UsualSeason = 12;

    /// <summary>
    /// A silence that is less likely than this, at the rate at which the item used to sell, is no accident.
    /// </summary>
    private const double Unlikely = 0.01;

    private int length;
    private int longestBefore;
    private int periods;
    private int sales;

    public bool OutlastsSeason => length >= (seasonLength ?? UsualSeason);

    /// <summary>
    /// An item that has not yet lived through a whole season may only be meeting its first off-season.
    /// </summary>
    public bool IsFinal =>
        length >= Shortest
        && Math.Pow(1 - sales / (periods - length + 1.0), length) < Unlikely
        && (OutlastsSeason || (length > 2 * longestBefore && periods - length >= (seasonLength ?? 0)));

    public void Observe(double demand)
    {
        periods++;
        (length, longestBefore, sales) =
            demand > 0 ? (0, Math.Max(longestBefore, length), sales + 1) : (length + 1, longestBefore, sales);
    }
}
