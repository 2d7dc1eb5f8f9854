using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Uncertainty.Modelling;

/// <summary>
/// The forecast that the plan starts from: the user's; else the mean of their scenarios; else a baseline made from
/// history.
/// </summary>
internal sealed class CurrentForecast
{
    private readonly bool[] hasRows;

    public CurrentForecast(KnownDemand known, IReadOnlyList<DemandPath>? given, Diagnostics diagnostics)
    {
        var now = known.Settings.CurrentPeriod;
        var horizon = known.Settings.Horizon;
        var rows = Grid.Of(known.MarketCount, horizon, (market, period) => known.ForecastAt(now, market, now + period));
        StdDev = Grid.Of(known.MarketCount, horizon, (market, period) => rows[market][period]?.StdDev);
        IsUsers = known.HadForecast(now);
        hasRows = Array.ConvertAll(rows, market => market.Any(row => row is not null));
        if (IsUsers || (given is null && known.History.Count == 0))
        {
            Basis = "the forecast";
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
            Basis = "the mean demand of earlier seasons";
            Quantity = Grid.Of(known.MarketCount, horizon, (market, period) =>
                SeasonalMean(known, market, now + period)
            );
        }

        diagnostics.Notes.Add($"There is no forecast for the horizon, so {Basis} stands in for it.");
    }

    public string Basis { get; }

    public bool IsUsers { get; }

    /// <summary>By market and period.</summary>
    public double[][] Quantity { get; }

    public double?[][] StdDev { get; }

    public bool HasStdDev => StdDev.Any(market => market.Any(spread => spread > 0));

    /// <summary>
    /// Whether the market has customers in the horizon. Any forecast row says that it has, even one of 0.
    /// </summary>
    public bool Covers(int market) => hasRows[market] || Quantity[market].Sum() > 0;

    private static double SeasonalMean(KnownDemand known, int market, Period period)
    {
        var alike = known.History.Where(past => (period - past) % (known.Settings.SeasonLength ?? 1) == 0).ToList();
        return (alike.Count > 0 ? alike : known.History).Average(past => known.Actual(market, past));
    }
}
