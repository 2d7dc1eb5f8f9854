using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>Reads the costs and targets of a stock point.</summary>
internal static class StockRow
{
    public static IReadOnlyList<string> PolicyColumns { get; } =
    [.. Schema.Stock.ExportedColumns.Except(["item", "site", "on_hand", "expires"])];

    public static StockPoint Read(StockPoint bare, LayeredRow row)
    {
        var point = bare with
        {
            HoldingCost = row.AmountOrDefault("holding_cost"),
            OverflowCost = row.Amount("overflow_cost"),
            MaxStock = row.Limit("max_stock"),
            SafetyStock = row.Amount("safety_stock"),
            BelowTargetCost = row.Amount("below_target_cost"),
            AboveTargetCost = row.AmountOrDefault("above_target_cost"),
            ServiceLevel = row.NumberOrDefault("service_level"),
            StatesServiceLevel = row.Filling("service_level") is not null,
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
}
