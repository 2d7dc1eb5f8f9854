namespace Planwright.Contracts.Supply;

/// <summary>
/// Forecasts and demand as they were known in the current period. Later editions and later demand are dropped on the
/// way in, so nothing that reads through this class can see the future. Only a backtest's <see cref="TrainingWindow"/>
/// can widen that.
/// </summary>
internal sealed class KnownDemand
{
    /// <summary>How many periods back history is read: ten years of days.</summary>
    public const int LongestHistory = 3660;

    private readonly Dictionary<(int Market, Period Period), List<Forecast>> editions = [];
    private readonly Dictionary<Period, int> firstEdition = [];
    private readonly Dictionary<int, Period> forecastSince = [];
    private readonly Dictionary<(int Market, Period Period), double> actuals;
    private readonly HashSet<(int Market, Period Period)> emptyShelves = [];

    private readonly TrainingWindow training;
    private readonly bool isBacktest;
    private readonly IReadOnlyList<Market> markets;
    private readonly HashSet<int> forecastItems;

    public KnownDemand(Dataset dataset)
    {
        Settings = dataset.Settings;
        actuals = new(dataset.DemandHistory.Count);
        MarketCount = dataset.Network.Markets.Count;
        var now = Settings.CurrentPeriod;
        training = dataset.Training ?? new TrainingWindow(now);
        isBacktest = dataset.Training is not null;
        foreach (
            var forecast in dataset.Forecasts.Where(forecast =>
                Edition(forecast) <= Math.Max(now.Ordinal, training.Until.Ordinal)
            )
        )
        {
            if (!editions.TryGetValue((forecast.Market, forecast.Period), out var forecasts))
            {
                editions[(forecast.Market, forecast.Period)] = forecasts = [];
            }

            forecasts.Add(forecast);
            firstEdition[forecast.Period] = Math.Min(
                Edition(forecast),
                firstEdition.GetValueOrDefault(forecast.Period, int.MaxValue)
            );
            var since = forecast.MadeIn ?? forecast.Period;
            if (!forecastSince.TryGetValue(forecast.Market, out var earlier) || since < earlier)
            {
                forecastSince[forecast.Market] = since;
            }
        }

        markets = dataset.Network.Markets;
        forecastItems = [.. forecastSince.Keys.Select(market => markets[market].Item)];

        var seen = dataset.DemandHistory.Where(demand =>
            training.Allows(demand.Period) || (Settings.OrdersKnown && demand.Period == now)
        );
        foreach (var demand in seen.Where(demand => Math.Abs(demand.Period - now) <= LongestHistory))
        {
            actuals[(demand.Market, demand.Period)] = demand.Quantity;
            if (demand.IsOutOfStock)
            {
                emptyShelves.Add((demand.Market, demand.Period));
            }
        }

        var past = actuals.Keys.Select(key => key.Period).Where(training.Allows).ToHashSet();
        History = past.Count == 0 ? [] : [.. new Span(past.Min(), past.Max()).Periods().Where(training.Allows)];
        HasOrders = Settings.OrdersKnown && actuals.Keys.Any(key => key.Period == now);
    }

    public Settings Settings { get; }

    public int MarketCount { get; }

    /// <summary>The observed periods to learn from, oldest first. Within them, demand with no row was 0.</summary>
    public IReadOnlyList<Period> History { get; }

    /// <summary>Whether orders are known and the dataset has them for the current period.</summary>
    public bool HasOrders { get; }

    public bool IsObserved(Period period) =>
        History is [var first, ..] && period >= first && period <= History[^1] && training.Allows(period);

    public double Actual(int market, Period period) => actuals.GetValueOrDefault((market, period));

    public bool WasOutOfStock(int market, Period period) => emptyShelves.Contains((market, period));

    public bool HasRow(int market, Period period) => actuals.ContainsKey((market, period));

    /// <summary>The latest forecast made at or before <paramref name="review"/>.</summary>
    public Forecast? ForecastAt(Period review, int market, Period period)
    {
        Forecast? latest = null;
        if (editions.TryGetValue((market, period), out var forecasts))
        {
            foreach (var forecast in forecasts)
            {
                if (Edition(forecast) <= review.Ordinal && (latest is null || Edition(forecast) > Edition(latest)))
                {
                    latest = forecast;
                }
            }
        }

        return latest;
    }

    /// <summary>
    /// Whether, at <paramref name="review"/>, anything had been forecast for the horizon ahead of it.
    /// </summary>
    public bool HadForecast(Period review) =>
        new Span(review, review + Settings.Horizon - 1)
            .Periods()
            .Any(period =>
                firstEdition.TryGetValue(period, out var first)
                && first <= review.Ordinal
                // Undated forecasts of the coming periods were not the forecast of every past review whose horizon they
                // touch.
                && (first != int.MinValue || period == review || (review == Settings.CurrentPeriod && !isBacktest))
            );

    /// <summary>Whether the market is in any edition that is known.</summary>
    public bool HasForecasts(int market) => forecastSince.ContainsKey(market);

    /// <summary>Whether any market of the same item is.</summary>
    public bool ItemHasForecasts(int market) => forecastItems.Contains(markets[market].Item);

    /// <summary>Whether the market has forecasts, and they only began after <paramref name="review"/>.</summary>
    public bool WasNotYetForecast(int market, Period review) =>
        forecastSince.TryGetValue(market, out var since) && review < since;

    private static int Edition(Forecast forecast) => forecast.MadeIn?.Ordinal ?? int.MinValue;
}
