using Planwright.Contracts.Rows;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Schemas;

/// <summary>How rows of the demand history add up to one for each market and period.</summary>
internal static class DemandTotals
{
    public static RowIndex<Demand> Index { get; } = new(row => Key(row).GetHashCode());

    public static FeedRule<Demand> Feed { get; } = FeedRules.Totals(Index, Key, Sum);

    public static (int Market, Period Period) Key(Demand row) => (row.Market, row.Period);

    private static Demand Sum(Demand earlier, Demand row) =>
        row with
        {
            Quantity = earlier.Quantity + row.Quantity,
            IsOutOfStock = earlier.IsOutOfStock || row.IsOutOfStock,
        };
}
