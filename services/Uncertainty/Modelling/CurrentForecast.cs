using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Uncertainty.Modelling;

/// <summary>
/// The forecast that the plan starts from: the user's; else the mean of their scenarios; else a baseline made from
/// history.
/// </summary>
internal sealed class CurrentForecast
{
    public const string BaselineName = "the baseline";
    public const string SeasonalMeanName = "the mean demand of earlier seasons";

    private readonly bool[] hasRows;
    private readonly HashSet<int> filledIn = [];

    /// <param name="isBaseline">
    /// Whether the dataset's forecasts were all made by <see cref="BaselineForecasts"/>.
    /// </param>
    public CurrentForecast(
        KnownDemand known,
        bool isBaseline,
        IReadOnlyList<DemandPath>? given,
        Diagnostics diagnostics
    )
    {
        var now = known.Settings.CurrentPeriod;
        var horizon = known.Settings.Horizon;
        var rows = Grid.Of(known.MarketCount, horizon, (market, period) => known.ForecastAt(now, market, now + period));
        StdDev = Grid.Of(known.MarketCount, horizon, (market, period) => rows[market][period]?.StdDev);
        HasEdition = known.HadForecast(now);
        IsUsers = HasEdition && !isBaseline;
        hasRows = Array.ConvertAll(rows, market => market.Any(row => row is not null));
        if (HasEdition || (given is null && known.History.Count == 0))
        {
            Basis = "the forecast";
            Origin = isBaseline ? BaselineName : "the dataset's forecast";
            Quantity = Grid.Of(known.MarketCount, horizon, (market, period) => rows[market][period]?.Quantity ?? 0);
            return;
        }

        if (given is not null)
        {
            Basis = "the mean of the dataset's scenarios";
            Quantity = Grid.Of(known.MarketCount, horizon, (market, period) =>
                given.Sum(path => path.Probability * path.Demand[market][period])
            );
        }
        else
        {
            Basis = SeasonalMeanName;
            Quantity = Grid.Of(known.MarketCount, horizon, (market, period) =>
                SeasonalMean(known, market, now + period)
            );
        }

        Origin = Basis;
        diagnostics.Notes.Add($"There is no forecast for the horizon, so {Basis} stands in for it.");
    }

    public string Basis { get; }

    /// <summary>Whose figures these are, in words.</summary>
    public string Origin { get; private set; }

    /// <summary>
    /// Whether it is an edition, the user's or the baseline's, and not a mean that stands in for one.
    /// </summary>
    public bool HasEdition { get; }

    public bool IsUsers { get; }

    /// <summary>By market and period.</summary>
    public double[][] Quantity { get; }

    public double?[][] StdDev { get; }

    public bool HasStdDev => StdDev.Any(market => market.Any(spread => spread > 0));

    /// <summary>
    /// Whether the market has customers in the horizon. Any forecast row says that it has, even one of 0.
    /// </summary>
    public bool Covers(int market) => hasRows[market] || Quantity[market].Sum() > 0;

    public bool StatesSpread(int market) => StdDev[market].Any(spread => spread is not null);

    /// <summary>Whether the user's forecast leaves the market out, so that its figures come from history.</summary>
    public bool IsFilledIn(int market) => filledIn.Contains(market);

    /// <summary>Whether the market's figures are the user's, and not the baseline's.</summary>
    public bool IsUsersOwn(int market) => IsUsers && !IsFilledIn(market);

    /// <param name="figures">By market, for each period.</param>
    public void FillIn(IReadOnlyDictionary<int, double[]> figures, string origin)
    {
        foreach (var (market, quantities) in figures)
        {
            Quantity[market] = quantities;
            filledIn.Add(market);
        }

        Origin += $", and {origin} for {figures.Count.Counted("item")} that it leaves out";
    }

    public static double SeasonalMean(KnownDemand known, int market, Period period)
    {
        var alike = known.History.Where(past => (period - past) % (known.Settings.SeasonLength ?? 1) == 0).ToList();
        return (alike.Count > 0 ? alike : known.History).Average(past => known.Actual(market, past));
    }
}
