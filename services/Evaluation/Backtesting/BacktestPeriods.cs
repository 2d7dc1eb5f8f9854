using Planwright.Contracts;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Evaluation.Backtesting;

/// <summary>Which periods of a history are replayed.</summary>
internal static class BacktestPeriods
{
    public const int FewestToLearnFrom = 2;

    /// <summary>Unless told otherwise, the last season before the current period.</summary>
    public static (Span Replayed, Span History) Of(Dataset dataset, RunOptions options)
    {
        dataset = dataset.WithWholePeriodsOnly();
        var season = dataset.Settings.SeasonLength ?? dataset.Settings.Horizon;
        var now = dataset.Settings.CurrentPeriod;
        if (new[] { options.From, options.To }.Any(period => period?.Unit() is { } unit && unit != now.Unit()))
        {
            throw PlanwrightException.BadInput(
                $"--from and --to must be periods like the dataset's, such as {now - season}."
            );
        }

        if (dataset.DemandHistory.Count == 0)
        {
            throw PlanwrightException.BadInput(
                $"A backtest needs demand_history: {season + FewestToLearnFrom} periods or more before {now}, "
                    + $"and there are none."
            );
        }

        var history = new Span(
            dataset.DemandHistory.Min(row => row.Period),
            dataset.DemandHistory.Max(row => row.Period)
        );
        var last = options.To ?? (options.From >= now || history.Last < now ? history.Last : now - 1);
        var replayed = new Span(options.From ?? last - season + 1, last);
        if (replayed.Length() < 1)
        {
            throw PlanwrightException.BadInput($"--from {replayed.First} is after the last period to replay, {last}.");
        }

        if (!history.Contains(replayed.First) || !history.Contains(last))
        {
            throw PlanwrightException.BadInput(
                $"Replaying {replayed} needs demand for those {replayed.Length().Counted("period")}, "
                    + $"and {FewestToLearnFrom} or more before them to learn from. "
                    + $"demand_history covers {history}. Add history, or give --from and --to within it."
            );
        }

        return (replayed, history);
    }
}
