using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results;

/// <summary>How a dataset's past forecasts compare with the demand that came.</summary>
internal sealed class ForecastAccuracy
{
    private const int MostPeriods = 24;

    private readonly KnownDemand known;
    private readonly List<int> markets;
    private readonly List<Period> periods;

    public ForecastAccuracy(Dataset dataset)
    {
        known = new KnownDemand(dataset);
        markets = [.. dataset.Forecasts.Select(row => row.Market).Distinct().Order()];
        periods = [.. known.History.Where(known.HadForecast).TakeLast(MostPeriods)];
    }

    /// <summary>The periods that are judged; null if none has both a forecast and demand.</summary>
    public Span? Judged => periods is [var first, ..] ? new Span(first, periods[^1]) : null;

    /// <summary>Over all markets, by how many periods ahead the forecast was made.</summary>
    public IReadOnlyList<ForecastScore> ByLead() =>
        [
            .. Enumerable
                .Range(0, Math.Min(known.Settings.Horizon, MostPeriods))
                .Select(lead => Score(markets, lead))
                .TakeWhile(score => score.Forecast > 0),
        ];

    /// <summary>For the period at hand.</summary>
    public IEnumerable<(int Market, ForecastScore Score)> ByMarket() =>
        markets.Select(market => (market, Score([market], lead: 0)));

    private ForecastScore Score(List<int> judged, int lead)
    {
        var score = new ForecastScore();
        foreach (var period in periods.Where(period => known.HadForecast(period - lead)))
        {
            foreach (var market in judged.Where(market => !known.WasNotYetForecast(market, period - lead)))
            {
                var actual = known.Actual(market, period);
                var forecast = known.ForecastAt(period - lead, market, period)?.Quantity ?? 0;
                score = new(
                    score.Demand + actual,
                    score.Forecast + forecast,
                    score.Error + Math.Abs(forecast - actual)
                );
            }
        }

        return score;
    }
}

/// <param name="Error">The sum of the distances between forecast and demand.</param>
internal readonly record struct ForecastScore(double Demand, double Forecast, double Error)
{
    public double? Accuracy => Demand > 0 ? 1 - Error / Demand : null;

    public double? Bias => Demand > 0 ? Forecast / Demand - 1 : null;
}
