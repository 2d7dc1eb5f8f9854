using System.Text.Json.Serialization;

namespace Planwright.Contracts.Documents;

/// <summary>
/// How an operation's shortfall depends on what was planned: a line for each of the quantiles 0.05 to 0.95 (Calfa et
/// al.).
/// </summary>
/// <param name="LeastPlanned">With <paramref name="MostPlanned"/>, the range that the lines were fitted on.</param>
internal sealed record ShortfallModel(
    [property: JsonPropertyName("operation")] int Operation,
    [property: JsonPropertyName("lines")] IReadOnlyList<QuantileLine> Lines,
    [property: JsonPropertyName("least_planned")] double LeastPlanned,
    [property: JsonPropertyName("most_planned")] double MostPlanned
)
{
    /// <summary>
    /// The shortfall at a cumulative probability. Outside the fitted range it is in proportion to the target, and never
    /// exceeds it.
    /// </summary>
    public double At(double target, double level)
    {
        var quantiles = Quantiles(Fitted(target));
        var position = level * (Lines.Count + 1) - 1;
        var below = Math.Clamp((int)position, 0, Lines.Count - 2);
        var shortfall = double.Lerp(quantiles[below], quantiles[below + 1], position - below);
        return target <= 0 ? 0 : Math.Min(target, shortfall * (Fitted(target) > 0 ? target / Fitted(target) : 1));
    }

    /// <summary>
    /// The share of the quantiles that lie below a shortfall, and within that how far above their median it is.
    /// </summary>
    public (int Below, double Excess) Standing(double planned, double shortfall)
    {
        var quantiles = Quantiles(planned);
        return (quantiles.Count(quantile => quantile < shortfall), shortfall - quantiles[quantiles.Length / 2]);
    }

    private double Fitted(double target) => Math.Clamp(target, LeastPlanned, MostPlanned);

    // Lines that were fitted apart may cross.
    private double[] Quantiles(double planned) =>
        [.. Lines.Select(line => line.Intercept + line.Slope * planned).Order()];
}

internal sealed record QuantileLine(
    [property: JsonPropertyName("quantile")] double Quantile,
    [property: JsonPropertyName("intercept")] double Intercept,
    [property: JsonPropertyName("slope")] double Slope
);
