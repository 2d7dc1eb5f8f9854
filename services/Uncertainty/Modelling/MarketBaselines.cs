using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Uncertainty.Baseline;

namespace Planwright.Uncertainty.Modelling;

/// <summary>The baseline of a dataset's markets, and the history that it learns from.</summary>
internal sealed class MarketBaselines
{
    private const int MostNamed = 3;

    private readonly Lazy<BaselineForecaster> forecaster;
    private HashSet<int> holidays = [];

    public MarketBaselines(Dataset given, KnownDemand known)
    {
        Dataset = Successions.Merged(given);
        Known = ReferenceEquals(Dataset, given) ? known : new KnownDemand(Dataset);
        forecaster = new(MakeForecaster);
        var settings = Dataset.Settings;
        var gap = Known.History.Count > 0 ? settings.CurrentPeriod - Known.History[^1] - 1 : int.MaxValue;
        IsUpToDate = gap < Math.Max(settings.SeasonLength ?? 1, settings.Horizon);
        Gap = IsUpToDate ? Math.Max(0, gap) : 0;
    }

    /// <summary>With the sales of replaced items under their successors.</summary>
    public Dataset Dataset { get; }

    public KnownDemand Known { get; }

    /// <summary>Whether the history runs up to about now, as a forecast from it needs.</summary>
    public bool IsUpToDate { get; }

    /// <summary>The periods between the end of the history and the current one.</summary>
    public int Gap { get; }

    /// <summary>Its items are the markets, and its periods those of the history.</summary>
    public BaselineForecaster Forecaster => forecaster.Value;

    /// <summary>By period of the horizon.</summary>
    public double[] Coming(int market) => Forecaster.Current[market].Mean[Gap..];

    /// <summary>By period of the history; NaN where sales do not show demand, so that no error can be told.</summary>
    public double[] Demand(int market)
    {
        var series = Forecaster.Series[market];
        double[] demand = [.. series.Quantity];
        foreach (
            var position in series.OutOfStock.Concat(Forecaster.Current[market].SetAside.Select(each => each.Position))
        )
        {
            demand[position] = double.NaN;
        }

        return demand;
    }

    /// <summary>The periods of a market's life that its present baseline does not learn from.</summary>
    public IEnumerable<SetAsidePeriod> SetAside(int market)
    {
        var edition = Forecaster.Current[market];
        return Enumerable
            .Range(0, Forecaster.Periods)
            .SkipWhile(position => Known.Actual(market, Known.History[position]) == 0)
            .Where(position => holidays.Contains(position) || IsPart(position))
            .Select(position => new SetAside(
                position,
                IsPart(position) ? SetAsideReason.PartPeriod : SetAsideReason.NoTrade
            ))
            .Concat(edition.SetAside)
            .DistinctBy(each => each.Position)
            .OrderBy(each => each.Position)
            .Select(each => (Period: Known.History[each.Position], each.Reason))
            .Select(each => new SetAsidePeriod(market, each.Period, Known.Actual(market, each.Period), each.Reason));
    }

    /// <summary>Says what was made of the history of the markets whose forecast is the baseline.</summary>
    public void Explain(IReadOnlyCollection<int> markets, Diagnostics diagnostics)
    {
        var network = Dataset.Network;
        var heirs = markets.Select(market => network.Markets[market].Item).Distinct();
        var successions = heirs
            .Select(item => network.Items[item])
            .Where(item => item.Replaces is not null && Dataset.Training is null)
            .Select(item =>
                $"{item.Name.Quoted()} from {network.Items[item.Replaces.GetValueOrDefault()].Name.Quoted()}"
            )
            .ToList();
        if (successions.Count > 0)
        {
            diagnostics.Notes.Add(
                $"Items take over the sales history of those that they replace: {successions.Listed(most: MostNamed)}."
            );
        }

        var reasons = markets
            .SelectMany(SetAside)
            .GroupBy(each => each.Reason)
            .OrderBy(group => group.Key)
            .Select(InWords)
            .ToList();
        if (reasons.Count > 0)
        {
            diagnostics.Notes.Add($"The baseline does not learn from {reasons.Listed()}.");
        }
    }

    private string InWords(IGrouping<SetAsideReason, SetAsidePeriod> group)
    {
        var periods = group.Select(each => each.Period).Distinct().Order().Select(period => $"{period}").ToList();
        var network = Dataset.Network;
        var spikes = group
            .OrderByDescending(each => each.Quantity)
            .Select(each =>
                $"{each.Quantity.Readable()} of {network.NameOf(network.Markets[each.Market])} in {each.Period}"
            );
        return group.Key switch
        {
            SetAsideReason.Spike => $"{group.Count().Counted("spike")} ({spikes.Listed(most: MostNamed)})",
            SetAsideReason.OutOfStock => $"{group.Count().Counted("period")} out of stock",
            SetAsideReason.PartPeriod =>
                $"sales that cover only a part of their period ({periods.Listed(most: MostNamed)})",
            _ => $"{periods.Count.Counted("day")} with no trade ({periods.Listed(most: MostNamed)})",
        };
    }

    private bool IsPart(int position) =>
        Dataset.PartPeriods.Contains(Known.History[position]) && Known.History.Count > Dataset.PartPeriods.Count;

    private BaselineForecaster MakeForecaster()
    {
        var settings = Dataset.Settings;
        var markets = Dataset.Network.Markets;
        var ofItem = Enumerable.Range(0, markets.Count).ToLookup(market => markets[market].Item);
        var sales = Grid.Row(markets.Count, market => SalesOf(market, ofItem[markets[market].Item]));
        var periods = Enumerable.Range(0, Known.History.Count).ToList();
        HashSet<int>? closed = null;
        if (settings.CurrentPeriod.Kind == PeriodKind.Day)
        {
            var days = new TradingDays(Grid.Row(periods.Count, day => sales.Sum(market => market[day])));
            closed = days.ClosedWeekdays();
            holidays = days.Holidays();
        }

        var silent = periods.Where(position =>
            IsPart(position)
            || holidays.Contains(position)
            || closed?.Contains(position % BaselineForecaster.Week) == true
        );
        foreach (var position in silent)
        {
            Array.ForEach(sales, market => market[position] = double.NaN);
        }

        var series = sales.Select(
            (quantities, market) =>
                new SalesSeries(quantities)
                {
                    Category = Dataset.Network.Items[markets[market].Item].Category,
                    OutOfStock = periods
                        .Where(position => Known.WasOutOfStock(market, Known.History[position]))
                        .ToHashSet(),
                }
        );
        return new BaselineForecaster([.. series], settings.SeasonLength, settings.Horizon + Gap, closed);
    }

    /// <summary>A forecast with no site, and no history of its own, has that of the item's sites together.</summary>
    private double[] SalesOf(int market, IEnumerable<int> ofItem)
    {
        var history = Known.History;
        var isTotal =
            Dataset.Network.Markets[market].Site is null
            && Known.HasForecasts(market)
            && Known.HadForecast(Dataset.Settings.CurrentPeriod)
            && !history.Any(period => Known.HasRow(market, period));
        return Grid.Row(history.Count, position =>
            isTotal
                ? ofItem.Sum(part => Known.Actual(part, history[position]))
                : Known.Actual(market, history[position])
        );
    }
}
