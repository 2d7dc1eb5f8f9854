using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>Gives stand-in money to a dataset that has only demand, where its item master has none.</summary>
internal static class DefaultSupply
{
    private const double Price = 1;

    /// <summary>Of the value of a sale. Goods that cost nothing would be made to cover the wildest scenario.</summary>
    private const double UnitCost = 0.5;

    /// <summary>
    /// Of the value of a sale, per period. Against the margin, this makes it pay to cover about 95% of outcomes.
    /// </summary>
    private const double HoldingCost = 0.025;

    /// <param name="unheld">The points that have no holding cost of their own.</param>
    public static Network Complete(Network network, IReadOnlySet<int> unheld, Findings findings)
    {
        var hasMaster =
            network.Points.Any(point => point.OnHand > 0)
            || network.Operations.Any(operation => operation.LeadTime > 0 || operation.UnitCost > 0);
        findings.Warn(
            CellLocation.Dataset,
            "There is demand but no supply table, "
                + (hasMaster ? "so where items does not say otherwise, " : "so ")
                + "each item starts with no stock and is made at once and without limit. "
                + $"Money is a stand-in: an item with no price sells for {Price}, "
                + $"and a unit costs {UnitCost.Percent()} of a sale to make "
                + $"and {HoldingCost.Percent()} a period to hold.",
            "Add operations and stock to plan with your own lead times, costs and stock."
        );
        var costs = network.Operations.ToLookup(
            operation => network.Points[operation.Output].Item,
            operation => operation.UnitCost
        );
        var items = network.Items.Select(
            (item, index) =>
                item.Price + item.ShortageCost > 0
                    ? item
                    : item with
                    {
                        Price = costs[index].FirstOrDefault() is > 0 and var cost ? cost / UnitCost : Price,
                    }
        );
        var priced = network with { Items = [.. items], IsStandIn = true };
        return priced with
        {
            Points = [.. priced.Points.Select(Held)],
            Operations = [.. priced.Operations.Select(Costed)],
        };

        StockPoint Held(StockPoint point, int index) =>
            unheld.Contains(index) ? point with { HoldingCost = HoldingCost * priced.ValueOfSale(point.Item) } : point;

        Operation Costed(Operation operation) =>
            operation.UnitCost > 0
                ? operation
                : operation with
                {
                    UnitCost = UnitCost * priced.ValueOfSale(priced.Points[operation.Output].Item),
                };
    }
}
