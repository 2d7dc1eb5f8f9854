using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Text;
using Planwright.Uncertainty.Baseline;
using Planwright.Uncertainty.Modelling;

namespace Planwright.Uncertainty.Errors;

/// <summary>
/// Gives each market a distribution around its forecast: from the std_dev that the user stated, or else from the errors
/// that forecasts have really made.
/// </summary>
internal sealed class DemandErrorLearner(MarketBaselines baselines, CurrentForecast forecast, Diagnostics diagnostics)
{
    /// <summary>With fewer errors than this, a market's spread is mostly assumed.</summary>
    private const int FewErrors = 4;

    private const int MostNamed = 3;

    /// <param name="spreads">
    /// What is stated, or told by the user's scenarios, for the markets that have a forecast.
    /// </param>
    /// <param name="mayCorrect">Whether a market's figure for a period may be corrected for a bias.</param>
    public LearnedErrors Learn(IReadOnlyList<MarketSpread> spreads, Func<int, int, bool> mayCorrect)
    {
        var selling = spreads.Where(spread => forecast.Quantity[spread.Market].Sum() > 0).ToList();
        var histories = selling
            .Where(spread => !forecast.StatesSpread(spread.Market) && baselines.Known.History.Count > 0)
            .Select(spread => ErrorHistory.Of(baselines, spread.Market, forecast.IsUsersOwn(spread.Market)))
            .ToList();
        var bias = ForecastBias.Of(
            histories.FindAll(history => !history.AreBaselines),
            baselines.Known.History.Count,
            baselines.Dataset.Settings.SeasonLength
        );
        var mean = Means(bias, mayCorrect);
        var isCorrected =
            bias is not null && mean.Zip(forecast.Quantity).Any(each => !each.First.SequenceEqual(each.Second));
        if (bias is not null && isCorrected)
        {
            histories = histories.ConvertAll(history => history.AreBaselines ? history : history.Without(bias));
        }

        var kinds = histories.ToDictionary(history => history.Market, DistributionOf);

        // Absolute errors say little of demand that is often 0, so there the variance is learned.
        var regular = new ErrorScales(histories.FindAll(IsRegular), power: 1);
        var lumpy = new ErrorScales(histories.FindAll(history => !IsRegular(history)), power: 2);
        var past = histories.ConvertAll(history => (History: history, Scales: ScalesOf(history).Past(history)));
        var shape = ErrorShape.Of(past.Where(each => IsRegular(each.History)).SelectMany(Standardised));

        var stated = selling
            .Where(spread => !kinds.ContainsKey(spread.Market) && spread.ByPeriod is not null)
            .Select(spread => new MarketErrors(spread.Market, ErrorDistribution.Stated, spread.ByPeriod ?? []))
            .ToList();
        NoteWhatWasAssumed(
            histories,
            selling.Where(spread => !kinds.ContainsKey(spread.Market) && spread.ByPeriod is null)
        );
        var dependence = new ErrorDependence(past);
        var horizon = baselines.Dataset.Settings.Horizon;
        var errors = new DemandErrors(
            [
                .. histories
                    .Select(Learned)
                    .Concat(stated)
                    .Where(each => each.StdDev.Sum() > 0)
                    .OrderBy(each => each.Market),
            ],
            shape.Outcomes,
            dependence.Growth(horizon),
            dependence.Persistence(horizon),
            dependence.MarketCorrelation()
        );
        return new(errors, Origin(histories, stated), isCorrected ? mean : null);

        bool IsRegular(ErrorHistory history) => kinds[history.Market] == ErrorDistribution.Pooled;

        ErrorScales ScalesOf(ErrorHistory history) => IsRegular(history) ? regular : lumpy;

        MarketErrors Learned(ErrorHistory history)
        {
            var scales = ScalesOf(history).Coming(history, mean[history.Market]);
            var perScale = IsRegular(history) ? shape.StdDev : 1;
            return new(history.Market, kinds[history.Market], Array.ConvertAll(scales, scale => perScale * scale));
        }
    }

    /// <summary>By market and period. A bias is known only up to the end of the history.</summary>
    private double[][] Means(ForecastBias? bias, Func<int, int, bool> mayCorrect)
    {
        var known = baselines.Known;
        var now = known.Settings.CurrentPeriod;
        var isUnbroken = known.History.Count > 0 && now - known.History[0] == known.History.Count;
        return Grid.Of(forecast.Quantity.Length, known.Settings.Horizon, (market, period) =>
            bias is not null && isUnbroken && mayCorrect(market, period)
                ? bias.Corrected(market, forecast.Quantity[market][period], known.History.Count + period, period)
                : forecast.Quantity[market][period]
        );
    }

    private static ErrorDistribution DistributionOf(ErrorHistory history) =>
        history.IsCounted ? ErrorDistribution.Counts
        : history.IsIntermittent ? ErrorDistribution.Gamma
        : ErrorDistribution.Pooled;

    /// <summary>
    /// Each weighs as the root of its market's size, so that tiny items do not give large ones their tails.
    /// </summary>
    private static IEnumerable<(double Error, double Weight)> Standardised(
        (ErrorHistory History, double[] Scales) market
    ) =>
        market
            .History.Trials.Zip(market.Scales)
            .Skip(FewErrors)
            .Where(each => each.Second > 0)
            .Select(each => (each.First.Error / each.Second, Math.Sqrt(market.History.Level)));

    private string Origin(List<ErrorHistory> histories, List<MarketErrors> stated)
    {
        var borrowed = forecast.IsUsers ? BaselineErrors.Origin : "the errors of the baseline's past editions";
        string?[] origins =
        [
            stated.Exists(each => forecast.StatesSpread(each.Market)) ? StdDevScenarios.Name : null,
            stated.Exists(each => !forecast.StatesSpread(each.Market)) ? "the dataset's scenarios" : null,
            histories.Exists(history => !history.AreBaselines) ? "the errors of the dataset's past forecasts" : null,
            histories.Exists(history => history.AreBaselines) ? borrowed : null,
        ];
        return origins.OfType<string>().DefaultIfEmpty(DemandOrigins.NoSpread).Listed();
    }

    private void NoteWhatWasAssumed(List<ErrorHistory> histories, IEnumerable<MarketSpread> unknown)
    {
        var young = histories.FindAll(history => history.Trials.Length < FewErrors);
        if (young.Count > 0)
        {
            var source =
                young.Count < histories.Count
                    ? "the errors of the other items"
                    : $"an error of {LevelForecast.FirstError.Percent()} in a first forecast";
            diagnostics.Notes.Add(
                $"There is too little history to measure the spread of {Names(young.Select(each => each.Market))}. "
                    + $"It is partly assumed, from {source}. Give std_dev in forecasts to state it."
            );
        }

        if (Names(unknown.Select(spread => spread.Market)) is { Length: > 0 } certain)
        {
            diagnostics.Notes.Add(DemandOrigins.TakenAsCertain(certain));
        }
    }

    private string Names(IEnumerable<int> markets)
    {
        var network = baselines.Dataset.Network;
        return markets.Select(market => network.NameOf(network.Markets[market])).Listed(most: MostNamed);
    }
}

/// <param name="Origin">Where the errors come from, in words.</param>
/// <param name="Corrected">
/// By market and period: the forecast without its bias; null if it has none that repeats.
/// </param>
internal sealed record LearnedErrors(DemandErrors Errors, string Origin, double[][]? Corrected);
