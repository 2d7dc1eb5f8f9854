namespace Planwright.Uncertainty.Baseline;

/// <summary>
/// Watches the time since an item last sold, to tell one that is discontinued from one that is slow or out of season.
/// </summary>
internal sealed class DiscontinuationDetector(int? seasonLength)
{
    private const int Shortest = 3;
    private const int UsualSeason = 12;

    /// <summary>Fewer give no rate of sale to judge a silence by.</summary>
    private const int FewestSales = 8;

    /// <summary>
    /// A silence that is less likely than this, at the rate at which the item used to sell, is no accident.
    /// </summary>
    private const double Unlikely = 0.01;

    private int length;
    private int longestBefore;

    public int Periods { get; private set; }

    public int Sales { get; private set; }

    public bool OutlastsSeason => length >= (seasonLength ?? UsualSeason);

    /// <summary>
    /// An item that has not yet lived through a whole season may only be meeting its first off-season.
    /// </summary>
    public bool IsFinal =>
        length >= Shortest
        && Sales >= FewestSales
        && Math.Pow(1 - Sales / (Periods - length + 1.0), length) < Unlikely
        && (OutlastsSeason || (length > 2 * longestBefore && Periods - length >= (seasonLength ?? 0)));

    public void Observe(double demand)
    {
        Periods++;
        if (demand > 0)
        {
            Sales++;
            longestBefore = Math.Max(longestBefore, length);
            length = 0;
        }
        else
        {
            length++;
        }
    }
}
