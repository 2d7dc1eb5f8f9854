namespace Planwright.Uncertainty.Baseline;

/// <summary>A period's demand with its season taken out.</summary>
/// <param name="Weight">Below 1 in a low season, where dividing by the factor blows up the noise.</param>
internal readonly record struct AdjustedDemand(int Period, double Quantity, double Weight)
{
    private const double LeastTellingFactor = 0.7;
    private const double LeastFactor = 1e-6;

    /// <summary>Leaves out the periods that are set aside or wholly out of season.</summary>
    public static AdjustedDemand[] Of(double[] demand, double[] factors)
    {
        var points = new List<AdjustedDemand>(demand.Length);
        for (var at = 0; at < demand.Length; at++)
        {
            if (!double.IsNaN(demand[at]) && factors[at] > LeastFactor)
            {
                points.Add(new(at, demand[at] / factors[at], Math.Min(1, factors[at] / LeastTellingFactor)));
            }
        }

        return [.. points];
    }
}
