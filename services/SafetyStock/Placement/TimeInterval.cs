using System.Numerics;

namespace Planwright.SafetyStock.Placement;

/// <summary>A range of ticks, ends included.</summary>
internal readonly record struct TimeInterval(double Earliest, double Latest)
{
    public double Width => Latest - Earliest;

    public bool IsExact => Earliest == Latest;

    /// <summary>
    /// The roundest binary tick after the first. Slots cut there line up across a wait, and so do not hide time twice.
    /// </summary>
    public double Middle
    {
        get
        {
            var bits = BitOperations.Log2((ulong)Earliest ^ (ulong)Latest);
            return (ulong)Latest >> bits << bits;
        }
    }
}
