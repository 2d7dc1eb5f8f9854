using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Tables;

internal static class StockRow
{
    /// <summary>The figures of a stock row. Its item and site are the caller's to fill in.</summary>
    public static StockPoint Read(Row row)
    {
        var point = new StockPoint(0, null)
        {
            OnHand = OnHand(row, "on_hand"),
            HoldingCost = row.AmountOrDefault("holding_cost"),
            OverflowCost = row.Amount("overflow_cost"),
            MaxStock = row.Amount("max_stock"),
            SafetyStock = row.Amount("safety_stock"),
            BelowTargetCost = row.Amount("below_target_cost"),
            AboveTargetCost = row.AmountOrDefault("above_target_cost"),
            ServiceLevel = row.NumberOrDefault("service_level"),
            MaxServiceTime = row.AmountOrDefault("max_service_time"),
        };
        if (point.ServiceLevel is <= 0 or >= 1)
        {
            row.Fault(
                "service_level",
                $"A service level cannot be {point.ServiceLevel}.",
                "Give a share above 0 and below 1, such as 0.95."
            );
        }

        if (point.OverflowCost < point.HoldingCost)
        {
            row.Warn(
                "overflow_cost",
                "Storing outside costs less than inside, so the plan will prefer it.",
                "Give the whole cost, not the surcharge."
            );
        }

        if (point.SafetyStock > point.MaxStock)
        {
            row.Warn(
                "safety_stock",
                "The target is above max_stock, and so cannot be met.",
                "Lower it, or raise max_stock."
            );
        }

        return point;
    }

    public static double OnHand(Row row, string column)
    {
        var onHand = row.Number(column) ?? 0;
        if (onHand < 0)
        {
            row.Warn(
                column,
                "Negative stock is taken as 0.",
                "If it stands for orders still owed, add them to the first period's demand."
            );
        }

        return Math.Max(0, onHand);
    }
}
