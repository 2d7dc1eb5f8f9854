using OxyPlot;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Reports;

/// <summary>For each item, over all its sites: demand with its scenario fan, what is started, and stock.</summary>
internal sealed class ItemSection(RunResult result)
{
    private const int MostItems = 100;
    private const int OpenItems = 6;
    private const int MostScenarioLines = 30;

    private readonly KnownDemand known = new(result.Dataset);
    private readonly ScenarioTree tree = result.Tree;
    private readonly ILookup<int, int> marketsOf = result.Markets.ToLookup(
        market => market.Market.Item,
        market => market.Index
    );
    private readonly ILookup<int, int> pointsOf = result
        .Network.Points.Index()
        .ToLookup(point => point.Item.Item, point => point.Index);

    public Html Render()
    {
        var items = Enumerable
            .Range(0, result.Network.Items.Count)
            .Where(item => result.Evaluation is null ? marketsOf.Contains(item) : pointsOf.Contains(item))
            .Select(item => (Item: item, Demand: tree.Summarise(node => DemandAt(item, node))))
            .OrderByDescending(entry => entry.Demand.Expected.Sum() * result.Network.ValueOfSale(entry.Item))
            .ThenByDescending(entry => entry.Demand.Expected.Sum())
            .ToList();
        var lead = $"By the value of their demand, summed over sites.{Page.Showing(MostItems, items.Count, "item")}";
        var shown = items.Take(MostItems);
        if (result.Evaluation is not { } evaluation)
        {
            var cards = shown.Select(entry =>
                Page.Card(Demand(entry.Item, entry.Demand).Figure(result.ItemTitle(entry.Item)))
            );
            return Page.Section("Demand", lead, Page.Columns(cards));
        }

        var details = shown.Select(
            (entry, rank) => Planned(entry.Item, entry.Demand, evaluation, open: rank < OpenItems)
        );
        return Page.Section("Demand, production and stock", lead, details);
    }

    /// <summary>Demand, if the item has any, production and stock.</summary>
    public List<Html> Charts(int item, PlanEvaluation evaluation)
    {
        var demand = tree.Summarise(node => DemandAt(item, node));
        var production = NewChart(item).Bars("Started", Starts(item, evaluation), Chart.Blue);
        if (Lost(item, evaluation) is var lost && lost.Sum() > 1e-6)
        {
            production.Line("Expected lost sales", lost, Chart.Red);
        }

        List<Html> supply = [production.Figure("Production"), Stock(item, evaluation).Figure("Closing stock")];
        return demand.Expected.Sum() > 0 ? [Demand(item, demand).Figure("Demand"), .. supply] : supply;
    }

    /// <summary>The figures behind the charts.</summary>
    public IEnumerable<(string Name, double[] ByPeriod)> Lines(int item, PlanEvaluation evaluation) =>
        [
            ("Forecast", Total(marketsOf[item], market => result.Uncertainty.Forecast[market])),
            ("Demand", Total(marketsOf[item], market => evaluation.Service[market].Demand)),
            ("Lost sales", Lost(item, evaluation)),
            ("Started", Starts(item, evaluation)),
            ("Closing stock", Total(pointsOf[item], point => evaluation.Stock[point].Closing.Expected)),
            ("Stock target", Total(pointsOf[item], point => evaluation.Stock[point].Target)),
        ];

    private Html Planned(int item, ScenarioRange demand, PlanEvaluation evaluation, bool open)
    {
        var unit = result.Network.Items[item].Unit;
        var demanded = demand.Expected.Sum();
        var served =
            demanded > 0
                ? $"demand {demanded.In(unit)}, {(1 - Lost(item, evaluation).Sum() / demanded).Percent()} served, "
                : "";
        var started = $"{Starts(item, evaluation).Sum().In(unit)} started";
        return Page.Details(result.ItemTitle(item), served + started, open, Page.Columns(Charts(item, evaluation)));
    }

    private double[] Lost(int item, PlanEvaluation evaluation) =>
        Total(marketsOf[item], market => evaluation.Service[market].Lost);

    private double[] Starts(int item, PlanEvaluation evaluation) =>
        Total(
            result
                .Network.Operations.Index()
                .Where(operation => result.Network.Points[operation.Item.Output].Item == item),
            operation => evaluation.Production[operation.Index].Expected
        );

    private Chart Demand(int item, ScenarioRange demand)
    {
        var past = known
            .History.Where(period => period >= tree.Start - Math.Max(tree.Periods, known.Settings.SeasonLength ?? 0))
            .ToList();
        var chart = NewChart(item, past.Count > 0 ? past[0] - tree.Start : 0);
        if (past.Count > 0)
        {
            var actuals = past.Select(period => marketsOf[item].Sum(market => known.Actual(market, period)));
            chart.Line("History", actuals, Chart.Grey, from: past[0] - tree.Start);
        }

        if (tree.Scenarios.Count > 1)
        {
            chart.Band("Scenarios", demand.Low, demand.High, Chart.Blue);
            foreach (var scenario in tree.Scenarios.Take(MostScenarioLines))
            {
                chart.Line(
                    null,
                    scenario.Nodes.Select(node => DemandAt(item, node)),
                    OxyColor.FromAColor(110, Chart.Blue),
                    thickness: 0.7
                );
            }
        }

        return chart.Line(
            "Forecast",
            Total(marketsOf[item], market => result.Uncertainty.Forecast[market]),
            Chart.Orange
        );
    }

    private Chart Stock(int item, PlanEvaluation evaluation)
    {
        var points = pointsOf[item].Select(point => evaluation.Stock[point]).ToList();
        var chart = NewChart(item);
        if (tree.Scenarios.Count > 1)
        {
            chart.Band(
                "Low to high",
                Total(points, point => point.Closing.Low),
                Total(points, point => point.Closing.High),
                Chart.Blue
            );
        }

        if (points.Any(point => point.Outside.Sum() > 0))
        {
            chart.Bars("Outside", Total(points, point => point.Outside), Chart.Orange);
        }

        if (points.Any(point => point.Target is not null))
        {
            chart.Level("Target", Total(points, point => point.Target), Chart.Red, LineStyle.Dash);
        }

        return chart.Line("Expected", Total(points, point => point.Closing.Expected), Chart.Blue);
    }

    private Chart NewChart(int item, int first = 0) =>
        new(first, tree.Periods - 1, step => $"{tree.Start + step}", result.UnitOf(item));

    private double DemandAt(int item, int node) => marketsOf[item].Sum(market => tree.Nodes[node].Demand[market]);

    private double[] Total<T>(IEnumerable<T> parts, Func<T, double[]?> byPeriod)
    {
        var series = parts.Select(byPeriod).ToList();
        return Grid.Row(tree.Periods, period => series.Sum(each => each?[period] ?? 0));
    }
}
