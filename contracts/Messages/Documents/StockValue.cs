using System.Text.Json.Serialization;

namespace Planwright.Contracts.Documents;

/// <summary>
/// What stock at one point is worth at the horizon: from each break on, a unit adds the slope of the same position.
/// </summary>
internal sealed record StockValue(
    [property: JsonPropertyName("point")] int Point,
    [property: JsonPropertyName("breaks")] double[] Breaks,
    [property: JsonPropertyName("slopes")] double[] Slopes
)
{
    public IEnumerable<(double From, double Width, double Slope)> Pieces() =>
        Slopes.Select((slope, piece) => (Breaks[piece], WidthOf(piece), slope));

    public double Of(double stock) =>
        Pieces().Sum(piece => piece.Slope * Math.Clamp(stock - piece.From, 0, piece.Width));

    private double WidthOf(int piece) =>
        piece + 1 < Breaks.Length ? Breaks[piece + 1] - Breaks[piece] : double.PositiveInfinity;
}
