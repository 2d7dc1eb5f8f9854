using MathNet.Numerics.Distributions;
using Planwright.Contracts;

namespace Planwright.Uncertainty.Trees;

/// <summary>
/// A one-way analysis of variance: how the mean at each place in the season compares with the mean of all.
/// </summary>
internal sealed class SeasonalPattern
{
    private const double Confidence = 0.99;

    private readonly int betweenFreedom;
    private readonly int withinFreedom;

    /// <param name="readings">A reading's weight is in proportion to its precision. One with none is left out.</param>
    public SeasonalPattern(int season, IEnumerable<(int Place, double Value, double Weight)> readings)
    {
        var all = readings.Where(reading => reading.Weight > 0).ToList();
        var places = all.GroupBy(reading => reading.Place).ToDictionary(place => place.Key, Mean);
        var mean = all.Count > 0 ? Mean(all) : 0;
        Factors = Grid.Row(season, place => mean > 0 && places.TryGetValue(place, out var there) ? there / mean : 1);

        betweenFreedom = places.Count - 1;
        withinFreedom = all.Count - places.Count;
        var between = all.Sum(reading => reading.Weight * Math.Pow(places[reading.Place] - mean, 2));
        var within = all.Sum(reading => reading.Weight * Math.Pow(reading.Value - places[reading.Place], 2));
        Signal =
            betweenFreedom > 0 && withinFreedom > 0 && between > 0
                ? between / betweenFreedom / (within / withinFreedom)
                : 0;
    }

    /// <summary>By place, as observed; 1 where nothing was.</summary>
    public double[] Factors { get; }

    /// <summary>F: how many times more the factors differ than noise would make them.</summary>
    public double Signal { get; }

    public bool IsBeyondChance =>
        Signal > 1 && FisherSnedecor.CDF(betweenFreedom, withinFreedom, Math.Min(Signal, 1e9)) >= Confidence;

    /// <summary>The factors, moved toward 1 by the share of their spread that noise explains.</summary>
    public double[] Shrunk() => Shrunk(Signal);

    public double[] Shrunk(double signal) =>
        Array.ConvertAll(Factors, factor => 1 + (signal > 1 ? 1 - 1 / signal : 0) * (factor - 1));

    private static double Mean(IEnumerable<(int Place, double Value, double Weight)> readings) =>
        readings.Sum(reading => reading.Weight * reading.Value) / readings.Sum(reading => reading.Weight);
}
