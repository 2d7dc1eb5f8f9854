namespace Planwright.Ingestion.Reading.Units;

internal enum Dimension
{
    /// <summary>A word that is not in the catalogue. Only an item's own conversions can give it a size.</summary>
    Unknown,

    /// <summary>A case, a pallet or the like, whose size differs from item to item.</summary>
    Pack,

    /// <summary>So many of whatever the item is counted in, as in "units" or "thousands".</summary>
    Multiple,
    Count,
    Mass,
    Volume,
    Length,
    Area,

    /// <summary>Its size is in hours.</summary>
    Time,
    Period,
    Percent,
    Money,
}

/// <param name="Size">In the base unit of its dimension.</param>
internal sealed record Unit(string Name, Dimension Dimension, double Size = 1)
{
    public const double HoursInDay = 24;

    /// <summary>Whether the time passes only on working days.</summary>
    public bool IsWorking { get; init; }

    public bool IsTime => Dimension is Dimension.Time or Dimension.Period;

    /// <summary>Whether it could be what an item is counted in.</summary>
    public bool CountsGoods => Dimension <= Dimension.Area;

    /// <summary>Seconds, minutes or hours. A day of a machine may have 8 hours or 24.</summary>
    public bool IsClockTime => Dimension == Dimension.Time && Size <= 1;

    /// <returns>How many of the other there are in one of these; null if the two do not convert.</returns>
    public double? In(Unit other) =>
        Name == other.Name ? 1
        : Dimension == other.Dimension && Dimension > Dimension.Pack ? Size / other.Size
        : (Dimension, other.Dimension) is (Dimension.Count, Dimension.Multiple) ? Size / other.Size
        : null;
}
