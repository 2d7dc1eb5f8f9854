using Planwright.Contracts;
using Planwright.Contracts.Supply;

namespace Planwright.Uncertainty.Trees;

/// <summary>
/// How demand at each place in the season compares with its mean: a factor common to all markets, times one of each
/// market's own. Both are shrunk toward 1 by the share of their spread that noise explains, so a season that history
/// cannot show is not assumed.
/// </summary>
internal sealed class SeasonalFactors
{
    /// <summary>Rescaling from a place with next to no demand would only blow up its noise.</summary>
    private const double LeastFactor = 0.1;

    /// <summary>
    /// Correlated markets make few independent witnesses, so with no season of their own their mean F still nears 1.3.
    /// </summary>
    private const double LeastOwnSignal = 1.5;

    /// <summary>
    /// A market slumps in a period when it takes no more than this share of its mean for that place in the season.
    /// </summary>
    private const double SlumpShare = 0.5;

    /// <summary>
    /// Leaving low demand out raises F somewhat even where it is only ordinary noise, and then makes the factors worse.
    /// </summary>
    private const double LeastGainWithoutSlumps = 3;

    private readonly KnownDemand known;
    private readonly int season;
    private readonly double[] common;
    private readonly double[][] own;

    public SeasonalFactors(KnownDemand known, int season)
    {
        this.known = known;
        this.season = season;
        var total = Pattern(Total);
        var shared = total.Shrunk();

        // One market says little about whether markets have seasons of their own, so all are asked together.
        var rest = Grid.Row(known.MarketCount, market =>
            Pattern(period => known.Actual(market, period) / Divisor(shared, period))
        );
        var signal = rest.Select(market => Math.Min(market.Signal, 1e3))
            .Where(each => each > 0)
            .DefaultIfEmpty()
            .Average();
        var hasOwn = signal >= LeastOwnSignal;
        own = [.. rest.Select(market => market.Shrunk(hasOwn ? signal : 0))];

        // A market's own low season cannot be told from a slump.
        common = hasOwn ? shared : DespiteSlumps(total);
    }

    public double Of(int market, Period period) => common[Place(period)] * own[market][Place(period)];

    public double Rescaling(int market, Period from, Period to) =>
        Place(from) == Place(to) ? 1 : Of(market, to) / Math.Max(LeastFactor, Of(market, from));

    /// <summary>
    /// Slumps that happen to fall at one place pass for a low season, so the rest of demand may tell the season better.
    /// </summary>
    private double[] DespiteSlumps(SeasonalPattern total)
    {
        var regular = WithoutSlumps(total.Factors);
        if (regular.Signal <= LeastGainWithoutSlumps * total.Signal)
        {
            return total.Shrunk();
        }

        // Slumps may have a season too, as when a plant's customers close every August.
        var factors = regular.Shrunk();
        var slumps = Pattern(period => Total(period) / Divisor(factors, period));
        return slumps.IsBeyondChance ? [.. factors.Zip(slumps.Shrunk(), (one, other) => one * other)] : factors;
    }

    /// <summary>
    /// Reads each period from the markets that did not slump in it: what they took, over what they usually take.
    /// </summary>
    private SeasonalPattern WithoutSlumps(double[] roughFactors)
    {
        var taken = new double[known.History.Count];
        var usual = new double[known.History.Count];
        for (var market = 0; market < known.MarketCount; market++)
        {
            var adjusted = known
                .History.Select(period => known.Actual(market, period) / Divisor(roughFactors, period))
                .ToArray();
            var slump = SlumpShare * adjusted.Average();
            var regular = Enumerable.Range(0, adjusted.Length).Where(index => adjusted[index] > slump).ToList();
            var mean = regular.Select(index => adjusted[index]).DefaultIfEmpty().Average();
            foreach (var index in regular)
            {
                taken[index] += known.Actual(market, known.History[index]);
                usual[index] += mean;
            }
        }

        return new(
            season,
            known.History.Select((period, index) => (Place(period), taken[index] / usual[index], usual[index]))
        );
    }

    private SeasonalPattern Pattern(Func<Period, double> demand) =>
        new(season, known.History.Select(period => (Place(period), demand(period), 1.0)));

    private double Total(Period period) =>
        Enumerable.Range(0, known.MarketCount).Sum(market => known.Actual(market, period));

    private double Divisor(double[] factors, Period period) => Math.Max(LeastFactor, factors[Place(period)]);

    private int Place(Period period) => (period.Ordinal % season + season) % season;
}
