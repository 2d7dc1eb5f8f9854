using Planwright.Contracts;
using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Checks;

/// <summary>The demand that a dataset states for its horizon, as far as checks need to know it.</summary>
internal sealed class ExpectedDemand(Dataset dataset)
{
    private readonly Network network = dataset.Network;
    private readonly Settings settings = dataset.Settings;

    /// <summary>By market and period.</summary>
    public double[][] ByPeriod(KnownDemand known) => WithOrders(NetOfSalesToDate(ComingDemand(known)));

    /// <summary>By market: what a period of the horizon asks for, or else what one of the history did.</summary>
    public double[] Mean()
    {
        var known = new KnownDemand(dataset);
        var forecast = ComingDemand(known);
        var recent = known.History.TakeLast(settings.SeasonLength ?? settings.Horizon).ToList();
        var isForecast = Array.ConvertAll(forecast, market => market.Any(quantity => quantity > 0));
        return
        [
            .. WithOrders(forecast)
                .Select(
                    (coming, market) =>
                        Math.Max(
                            coming.Average(),
                            isForecast[market]
                                ? 0
                                : recent.Select(period => known.Actual(market, period)).DefaultIfEmpty().Average()
                        )
                ),
        ];
    }

    private double[][] NetOfSalesToDate(double[][] forecast) =>
        [
            .. dataset
                .NetOfSalesToDate(forecast.Select(market => market[0]))
                .Zip(forecast, double[] (left, whole) => [left, .. whole[1..]]),
        ];

    /// <summary>Orders consume the forecast, so the greater of the two counts.</summary>
    private double[][] WithOrders(double[][] forecast)
    {
        var ordered = dataset
            .Orders.Select(order =>
                (order.Market, Period: Math.Max(0, order.Period - settings.CurrentPeriod), order.Owed)
            )
            .Concat(dataset.Backlog.Select(row => (row.Market, Period: 0, Owed: row.Quantity)))
            .Where(order => order.Period < settings.Horizon)
            .GroupBy(order => (order.Market, order.Period), order => order.Owed);
        foreach (var due in ordered)
        {
            forecast[due.Key.Market][due.Key.Period] = Math.Max(forecast[due.Key.Market][due.Key.Period], due.Sum());
        }

        return forecast;
    }

    /// <summary>
    /// By market and period: the mean of the user's scenarios if there are any, or else the forecast.
    /// </summary>
    private double[][] ComingDemand(KnownDemand known)
    {
        var now = settings.CurrentPeriod;
        if (dataset.Scenarios.All(scenario => scenario.Demand.Count == 0))
        {
            return Grid.Of(network.Markets.Count, settings.Horizon, (market, period) =>
                known.ForecastAt(now, market, now + period)?.Quantity ?? 0
            );
        }

        var mean = Grid.Of<double>(network.Markets.Count, settings.Horizon);
        foreach (var scenario in dataset.Scenarios)
        {
            foreach (var row in scenario.Demand.Where(row => settings.InHorizon(row.Period)))
            {
                mean[row.Market][row.Period - now] += scenario.Probability * row.Quantity;
            }
        }

        return mean;
    }
}
