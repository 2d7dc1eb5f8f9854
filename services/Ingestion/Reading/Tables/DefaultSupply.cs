using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>The supply side of a dataset that has only demand: each item is made at once and without limit.</summary>
internal static class DefaultSupply
{
    private const double Price = 1;

    /// <summary>Of the value of a sale. Goods that cost nothing would be made to cover the wildest scenario.</summary>
    private const double UnitCost = 0.5;

    /// <summary>
    /// Of the value of a sale, per period. Against the margin, this makes it pay to cover about 95% of outcomes.
    /// </summary>
    private const double HoldingCost = 0.025;

    public static Network Complete(Network network, Findings findings)
    {
        findings.Warn(
            CellLocation.Dataset,
            "There is demand but no supply table, "
                + "so each item starts with no stock and is made at once and without limit. "
                + $"Money is a stand-in: an item with no price sells for {Price}, "
                + $"and a unit costs {UnitCost.Percent()} of a sale to make "
                + $"and {HoldingCost.Percent()} a period to hold.",
            "Add operations and stock to plan with your own lead times, costs and stock."
        );
        var items = network.Items.Select(item =>
            item.Price + item.ShortageCost > 0 ? item : item with { Price = Price }
        );
        var priced = network with { Items = [.. items], IsStandIn = true };
        return priced with
        {
            Points =
            [
                .. priced.Points.Select(point =>
                    point with
                    {
                        HoldingCost = HoldingCost * priced.ValueOfSale(point.Item),
                    }
                ),
            ],
            Operations =
            [
                .. priced.Points.Select(
                    (point, index) =>
                        new Operation(
                            $"make {priced.Items[point.Item].Name}{(point.Site is null ? "" : $" at {point.Site}")}",
                            index
                        )
                        {
                            UnitCost = UnitCost * priced.ValueOfSale(point.Item),
                        }
                ),
            ],
        };
    }
}
