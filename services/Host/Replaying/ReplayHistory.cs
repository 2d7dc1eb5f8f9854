using Planwright.Contracts.Api;
using Planwright.Contracts.Options;
using Planwright.Contracts.Schemas;
using Planwright.Contracts.Supply;
using Planwright.Evaluation.Backtesting;
using Planwright.Gateway.Results;

namespace Planwright.Host.Replaying;

/// <summary>
/// A dataset's past, cut into what was known at the start and what each period brought. It starts as a backtest does.
/// </summary>
internal sealed class ReplayHistory
{
    private readonly Dataset dataset;

    // Where orders are known, a period's demand is in before it is planned.
    private readonly int ahead;

    // As in a backtest, undated forecasts are known from the first period that they cover.
    private readonly Period? firstUndated;

    public ReplayHistory(Dataset dataset, RunOptions options)
    {
        this.dataset = dataset;
        firstUndated = dataset.Forecasts.Where(row => row.MadeIn is null).Min(row => (Period?)row.Period);
        ahead = dataset.Settings.OrdersKnown ? 1 : 0;
        Replayed = BacktestPeriods.Of(dataset, options).Replayed;
    }

    public Span Replayed { get; }

    public List<NamedFile> AtTheStart()
    {
        var now = Replayed.First;
        return new DatasetTables(
            dataset.CutForBacktest() with
            {
                Settings = dataset.Settings with { CurrentPeriod = now },
                Network = dataset.Network with
                {
                    Points = [.. dataset.Network.Points.Select(point => point with { Lots = [] })],
                },
                Forecasts = [.. dataset.Forecasts.Where(row => !(KnownIn(row) > now))],
                DemandHistory = [.. dataset.DemandHistory.Where(row => row.Period < now + ahead)],
                ProductionHistory = [.. dataset.ProductionHistory.Where(row => row.Period < now)],
                PastPlans = [],
                Previous = null,
            }
        ).Files();
    }

    /// <summary>The demand of a period, and the forecasts that the next is planned with.</summary>
    public List<NamedFile> AtTheCloseOf(Period period)
    {
        var demand = dataset.DemandHistory.Where(row => row.Period >= period && row.Period <= period + ahead).ToList();
        var news = new DatasetTables(
            dataset with
            {
                Forecasts = [.. dataset.Forecasts.Where(row => KnownIn(row) == period + 1)],

                // A period with no row at all is not closed, since its feed might only be late.
                DemandHistory = demand.Exists(row => row.Period == period)
                    ? demand
                    : [new(dataset.DemandHistory[0].Market, period, 0), .. demand],
            }
        );
        return news.Files(Schema.Forecasts, Schema.DemandHistory);
    }

    private Period? KnownIn(Forecast forecast) => forecast.MadeIn ?? firstUndated;
}
