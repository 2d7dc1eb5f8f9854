namespace Planwright.Optimisation.Decomposition;

/// <summary>
/// The bounds of a row that ties blocks together. A price above 0 is for its upper bound, and one below for its lower.
/// </summary>
internal readonly record struct LinkBounds(double Lower, double Upper)
{
    /// <summary>Drops a price for a bound that the link does not have, which only rounding can give.</summary>
    public double Valid(double price) => double.IsFinite(BoundFor(price)) ? price : 0;

    public double WorthAt(double price) => price == 0 ? 0 : price * BoundFor(price);

    private double BoundFor(double price) => price > 0 ? Upper : Lower;
}
