using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results;

/// <summary>A figure over many items, by period.</summary>
/// <param name="Unit">Such as "kg", or "EUR at cost".</param>
internal sealed record Total(double[] ByPeriod, string Unit);

/// <summary>A plan's totals. Quantities in different units cannot be added, so those are added in money.</summary>
internal sealed class PlanTotals(RunResult result, PlanEvaluation evaluation)
{
    private readonly Network network = result.Network;
    private readonly Lazy<double[]> costs = new(() => CheapestCosts.Of(result.Network, result.Tree.Start));

    public Total Stock =>
        Sum(
            "at cost",
            network.Points.Select(
                (point, index) => new Part(point.Item, costs.Value[index], evaluation.Stock[index].Closing.Expected)
            )
        );

    public Total Started =>
        Sum(
            "spent",
            network.Operations.Zip(evaluation.Production, (operation, starts) =>
                new Part(network.Points[operation.Output].Item, operation.UnitCost, starts.Expected)
            )
        );

    public Total Sales => OfMarkets(service => service.Sales);

    public Total Lost => OfMarkets(service => service.Lost);

    private Total OfMarkets(Func<ProjectedService, double[]> figure) =>
        Sum(
            "of sales",
            network.Markets.Zip(evaluation.Service, (market, service) =>
                new Part(market.Item, network.Items[market.Item].Price, figure(service))
            )
        );

    private Total Sum(string valuation, IEnumerable<Part> parts)
    {
        var all = parts.ToList();
        var unit = Units.CommonTo(all.Select(part => network.Items[part.Item]));
        var byPeriod = Grid.Row(result.Tree.Periods, step =>
            all.Sum(part => (unit is null ? part.UnitValue : 1) * part.ByPeriod[step])
        );
        return new Total(byPeriod, unit ?? $"{result.Currency ?? "money"} {valuation}");
    }

    private sealed record Part(int Item, double UnitValue, double[] ByPeriod);
}
