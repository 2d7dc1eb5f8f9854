using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results.Pegs;

internal enum NeedKind
{
    Order,
    Forecast,
    Buffer,
    Excess,
}

/// <summary>What goods are for in the end.</summary>
/// <param name="Point">Where they are sold, left over or written off.</param>
/// <param name="Period">
/// When an order is due, a forecast is sold, or the horizon ends with a buffer. For excess, when it expires, if it
/// does. </param>
internal sealed record Need(NeedKind Kind, int Point, Period? Period)
{
    /// <summary>The line's position among the dataset's customer orders.</summary>
    public int? Order { get; init; }
}

/// <summary>A quantity of some supply, in its own unit, that goes to a need.</summary>
internal readonly record struct Peg(Need Need, double Quantity);
