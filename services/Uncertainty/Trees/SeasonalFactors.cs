using Planwright.Contracts;
using Planwright.Contracts.Supply;

namespace Planwright.Uncertainty.Trees;

/// <summary>
/// How demand at each place in the season compares with its mean: a factor common to all markets, times one of each market's own.
/// Both are shrunk toward 1 by the share of their spread that noise explains, so a season that history cannot show is not assumed.
/// </summary>
internal sealed class SeasonalFactors
{
    /// <summary>Rescaling from a place with next to no demand would only blow up its noise.</summary>
    private const double LeastFactor = 0.1;

    /// <summary>Correlated markets make few independent witnesses, so their mean F strays up to about 1.3 with no season of their own.</summary>
    private const double LeastOwnSignal = 1.5;

    private readonly int season;
    private readonly double[] common;
    private readonly double[][] own;

    public SeasonalFactors(KnownDemand known, int season)
    {
        this.season = season;
        var markets = Enumerable.Range(0, known.MarketCount).ToList();
        var total = Compare(known.History, period => markets.Sum(market => known.Actual(market, period)));
        common = Shrunk(total.Factors, total.Signal);

        // One market says little about whether markets have seasons of their own, so all are asked together.
        var rest = markets.ConvertAll(
            market => Compare(known.History, period => known.Actual(market, period) / Math.Max(LeastFactor, common[Place(period)])));
        var signal = rest.Select(market => Math.Min(market.Signal, 1e3)).Where(each => each > 0).DefaultIfEmpty().Average();
        own = [.. rest.Select(market => Shrunk(market.Factors, signal >= LeastOwnSignal ? signal : 0))];
    }

    public double Of(int market, Period period) => common[Place(period)] * own[market][Place(period)];

    public double Rescaling(int market, Period from, Period to) =>
        Place(from) == Place(to) ? 1 : Of(market, to) / Math.Max(LeastFactor, Of(market, from));

    private static double[] Shrunk(double[] factors, double signal) =>
        Array.ConvertAll(factors, factor => 1 + (signal > 1 ? 1 - 1 / signal : 0) * (factor - 1));

    private int Place(Period period) => (period.Ordinal % season + season) % season;

    /// <returns>The raw factors, and the analysis of variance's F: how many times more they differ than noise would make them.</returns>
    private (double[] Factors, double Signal) Compare(IReadOnlyList<Period> history, Func<Period, double> demand)
    {
        var places = history.ToLookup(Place, demand);
        var mean = history.Average(demand);
        var between = places.Sum(place => place.Count() * Math.Pow(place.Average() - mean, 2)) / Math.Max(1, places.Count - 1);
        var noise = places.Sum(place => place.Sum(value => Math.Pow(value - place.Average(), 2)));
        var within = noise / Math.Max(1, history.Count - places.Count);
        var factors = Grid.Row(season, place => mean > 0 && places.Contains(place) ? places[place].Average() / mean : 1);
        return (factors, history.Count > places.Count && between > 0 ? between / within : 0);
    }
}
