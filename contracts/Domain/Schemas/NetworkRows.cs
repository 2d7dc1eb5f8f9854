using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Schemas;

/// <summary>A part of a point's stock, as a row of an export.</summary>
/// <param name="Policy">The point, in the one of its rows that carries its costs and targets.</param>
internal sealed record StockLine(int Point, StockLot Lot, StockPoint? Policy)
{
    public static IEnumerable<StockLine> Of(Network network) =>
        network.Points.SelectMany(
            (point, index) =>
                ByExpiry(point.OnHand, point.Lots)
                    .Select((lot, row) => new StockLine(index, lot, row == 0 ? point : null))
        );

    /// <summary>A count may have lowered the total since the lots were dated. What is missing was the oldest.</summary>
    public static List<StockLot> ByExpiry(double total, IEnumerable<StockLot> lots)
    {
        var parts = new List<StockLot>();
        var undated = total;
        var dated = lots.Where(lot => lot.Expires is not null).GroupBy(lot => lot.Expires);
        foreach (var sameAge in dated.OrderByDescending(sameAge => sameAge.Key))
        {
            var quantity = Math.Min(undated, sameAge.Sum(lot => lot.Quantity));
            if (quantity > 0)
            {
                parts.Add(new StockLot(quantity, sameAge.Key));
                undated -= quantity;
            }
        }

        if (parts.Count == 0 || undated > 1e-12 * total)
        {
            parts.Add(new StockLot(undated, null));
        }

        parts.Reverse();
        return parts;
    }
}

/// <summary>An input or a by-product, as a row of an export.</summary>
internal sealed record BillLine(string Operation, int Point, double Quantity, IDated Dates, bool IsByProduct)
{
    public static IEnumerable<BillLine> Of(Network network) => network.Operations.SelectMany(Of);

    private static IEnumerable<BillLine> Of(Operation operation) =>
        [
            .. operation.Inputs.Select(line => new BillLine(operation.Name, line.Point, line.Quantity, line, false)),
            .. operation.ByProducts.Select(line => new BillLine(operation.Name, line.Point, line.Quantity, line, true)),
        ];
}
