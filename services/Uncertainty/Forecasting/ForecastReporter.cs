using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Uncertainty.Baseline;
using Planwright.Uncertainty.Modelling;

namespace Planwright.Uncertainty.Forecasting;

/// <summary>
/// Gives the forecast that a plan would be centred on, with quantiles and with the baseline beside it.
/// </summary>
internal sealed class ForecastReporter(
    MarketBaselines baselines,
    CurrentForecast forecast,
    PlannerOverrides overrides,
    Diagnostics diagnostics
)
{
    private readonly Network network = baselines.Dataset.Network;
    private readonly ForecastBands bands = new(baselines.Forecaster);
    private readonly PastForecasts past = new(baselines);

    /// <returns>The report, and where its spread comes from in words.</returns>
    public (ForecastReport Report, string Spread) Report()
    {
        var markets = Enumerable.Range(0, network.Markets.Count).Where(IsListed).Select(ForecastOf).ToList();
        if (markets.Count == 0)
        {
            throw PlanwrightException.BadInput(
                $"There is nothing to forecast from: "
                    + $"no demand_history before {baselines.Dataset.Settings.CurrentPeriod}, "
                    + "and no forecasts for the horizon. Add sales, or correct current_period."
            );
        }

        NoteWhatWasAssumed(markets);
        var setAside = markets.SelectMany(each => baselines.SetAside(each.Market));
        return (new ForecastReport(markets, [.. setAside], past.Compare()), Spread(markets));
    }

    /// <summary>Sales by site under a forecast with no site would count twice if the table were fed back.</summary>
    private bool IsListed(int market) =>
        forecast.Covers(market)
        || overrides.Cells.Any(cell => cell.Market == market)
        || (
            !baselines.Known.ItemHasForecasts(market)
            && baselines.Known.History.Any(period => baselines.Known.HasRow(market, period))
        );

    private bool HasSold(int market) => baselines.Forecaster.Current[market].Method != BaselineMethods.NoSales;

    private MarketForecast ForecastOf(int market)
    {
        var baseline = baselines.IsUpToDate ? baselines.Coming(market) : null;
        var isUsers = forecast.IsUsersOwn(market) && baselines.Known.HasForecasts(market);
        var scale = isUsers ? past.RelativeError(market) : 1;
        var source =
            isUsers ? ForecastSource.Forecast
            : baselines.IsUpToDate ? ForecastSource.Baseline
            : ForecastSource.SeasonalMean;
        var figures = forecast
            .Quantity[market]
            .Select(
                (mean, period) =>
                    new ForecastFigure(
                        mean,
                        overrides.Cells.Contains((market, period)) ? ForecastSource.Override : source,
                        BandOf(market, period, scale),
                        baseline?[period]
                    )
            );
        return new MarketForecast(
            market,
            baselines.IsUpToDate ? baselines.Forecaster.Current[market].Method : null,
            [.. figures]
        );
    }

    private DemandBand? BandOf(int market, int period, double scale)
    {
        var mean = forecast.Quantity[market][period];
        if (forecast.StdDev[market][period] is { } stated && !overrides.Cells.Contains((market, period)))
        {
            return ForecastBands.OfNormal(mean, stated);
        }

        return bands.Of(market, baselines.Gap + period, mean, scale);
    }

    private string Spread(List<MarketForecast> markets)
    {
        var learned =
            !bands.AreChecked ? "how closely the baseline fits the history"
            : !forecast.IsUsers ? "the errors of the baseline's past editions"
            : past.Any ? "the baseline's errors, scaled by how the forecast's own compare"
            : BaselineErrors.Origin;
        string?[] origins =
        [
            markets.Any(each => forecast.StatesSpread(each.Market)) ? StdDevScenarios.Name : null,
            markets.Any(each => !forecast.StatesSpread(each.Market) && HasSold(each.Market)) ? learned : null,
        ];
        return origins.OfType<string>().DefaultIfEmpty("none").Listed();
    }

    private void NoteWhatWasAssumed(List<MarketForecast> markets)
    {
        var unknown = Names(markets.Where(each => each.Figures.Any(figure => figure.Band is null)));
        if (unknown.Length > 0)
        {
            diagnostics.Notes.Add(
                $"There are no recent sales and no std_dev to tell a spread from for {unknown}, "
                    + $"so the quantiles are blank."
            );
        }

        var young = Names(
            markets.Where(each =>
                HasSold(each.Market) && !forecast.StatesSpread(each.Market) && bands.IsGuess(each.Market)
            )
        );
        if (young.Length > 0)
        {
            diagnostics.Notes.Add(
                $"There is too little history to measure the spread of {young}. "
                    + $"It is partly assumed, from an error of "
                    + $"{LevelForecast.FirstError.Percent()} in a first forecast."
            );
        }
    }

    private string Names(IEnumerable<MarketForecast> markets) =>
        markets.Select(each => network.NameOf(network.Markets[each.Market])).Listed(most: 3);
}
