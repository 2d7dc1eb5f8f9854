using Planwright.Contracts;
using Planwright.Contracts.Supply;
using Planwright.Uncertainty.Baseline;

namespace Planwright.Uncertainty.Modelling;

/// <summary>Each market's baseline, made when it is first asked for.</summary>
internal sealed class MarketBaselines(KnownDemand known, Network network)
{
    private readonly Dictionary<int, BaselineEditions> editions = [];
    private readonly ILookup<int, int> marketsOfItem = network
        .Markets.Index()
        .ToLookup(market => market.Item.Item, market => market.Index);

    /// <summary>The periods between the end of the history and the current one.</summary>
    private int Gap => Math.Max(0, known.Settings.CurrentPeriod - known.History[^1] - 1);

    public BaselineEditions Of(int market)
    {
        if (!editions.TryGetValue(market, out var made))
        {
            var settings = known.Settings;
            made = BaselineForecaster.Forecast(History(market), settings.SeasonLength, settings.Horizon + Gap);
            editions[market] = made;
        }

        return made;
    }

    /// <summary>By period of the horizon.</summary>
    public double[] Coming(int market) => [.. Of(market).Current.Skip(Gap)];

    /// <summary>A market with no site and no history of its own has that of the item's sites together.</summary>
    public double[] History(int market)
    {
        var whole = network.Markets[market];
        List<int> parts =
            whole.Site is null && !known.History.Any(period => known.HasRow(market, period))
                ? [.. marketsOfItem[whole.Item]]
                : [market];
        return Grid.Row(known.History.Count, index => parts.Sum(part => known.Actual(part, known.History[index])));
    }
}
