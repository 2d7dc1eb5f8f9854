using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Uncertainty.Modelling;

/// <summary>A planner's figures, each in place of whichever forecast is in force for its period.</summary>
internal sealed class PlannerOverrides
{
    private readonly List<(int Market, List<int> Replaced, int Period, double Quantity)> figures;

    public PlannerOverrides(Dataset dataset)
    {
        var markets = dataset.Network.Markets;
        var ofItem = Enumerable.Range(0, markets.Count).ToLookup(market => markets[market].Item);

        // A figure with no site is for all of the item's sites together, so it comes after those for one site.
        figures =
        [
            .. from row in dataset.Overrides
            where dataset.Settings.InHorizon(row.Period)
            let market = markets[row.Market]
            orderby market.Site is null
            select (
                row.Market,
                market.Site is null ? ofItem[market.Item].ToList() : [row.Market],
                row.Period - dataset.Settings.CurrentPeriod,
                row.Quantity
            ),
        ];
        Cells = figures.SelectMany(figure => figure.Replaced, (figure, market) => (market, figure.Period)).ToHashSet();
    }

    /// <summary>The markets and periods of the horizon whose forecast is replaced.</summary>
    public IReadOnlySet<(int Market, int Period)> Cells { get; }

    /// <summary>The origin of a forecast, with the overrides added to it.</summary>
    public string AddedTo(string origin) =>
        figures.Count == 0 ? origin : $"{origin}, with {figures.Count.Counted("override")}";

    /// <param name="forecast">By market and period. It is changed in place.</param>
    public void ApplyTo(double[][] forecast)
    {
        foreach (var (market, replaced, period, quantity) in figures)
        {
            var total = replaced.Sum(each => forecast[each][period]);
            if (total > 0)
            {
                replaced.ForEach(each => forecast[each][period] = quantity * (forecast[each][period] / total));
            }
            else
            {
                forecast[market][period] = quantity;
            }
        }
    }

    /// <summary>
    /// Scales a period's scenarios so that their mean is the planner's figure. They keep their shape.
    /// </summary>
    /// <param name="forecast">With the overrides applied.</param>
    /// <param name="hasOrders">Whether the first period's demand is known, and so no longer a forecast.</param>
    public ScenarioTree ApplyTo(ScenarioTree tree, double[][] forecast, bool hasOrders)
    {
        if (figures.Count == 0)
        {
            return tree;
        }

        var nodes = tree.Nodes.Select(node => node with { Demand = [.. node.Demand] }).ToList();
        var ofPeriod = nodes.ToLookup(node => node.Period);
        foreach (var (market, period) in Cells.Where(cell => cell.Period > 0 || !hasOrders))
        {
            var mean = ofPeriod[period].Sum(node => node.Probability * node.Demand[market]);
            foreach (var node in ofPeriod[period])
            {
                node.Demand[market] = forecast[market][period] * (mean > 0 ? node.Demand[market] / mean : 1);
            }
        }

        return tree with
        {
            Nodes = nodes,
        };
    }
}
