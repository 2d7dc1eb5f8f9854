using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results;

/// <summary>Supply that is on order: a receipt, or a work order that has not started.</summary>
/// <param name="Period">When a receipt arrives or a work order starts. If it is overdue, the current period.</param>
/// <param name="Quantity">What is still to come, or to be started.</param>
internal sealed record OpenOrder(string? Order, int Point, Period Period, double Quantity)
{
    public string? Supplier { get; init; }

    /// <summary>Null for a receipt.</summary>
    public Operation? Operation { get; init; }

    /// <summary>Only of goods that are not new when they arrive.</summary>
    public Period? Expires { get; init; }

    public int LeadPeriods => Operation?.LeadPeriods ?? 0;

    public Period Arrives => Period + LeadPeriods;

    public double Delivers => Quantity * (Operation?.Yield ?? 1);

    /// <summary>In the order of their arrival.</summary>
    public static List<OpenOrder> AllOf(Dataset dataset)
    {
        var receipts =
            from receipt in dataset.ComingReceipts()
            select new OpenOrder(receipt.Order, receipt.Point, receipt.Period, receipt.Quantity)
            {
                Supplier = receipt.Supplier,
                Expires = receipt.Expires,
            };
        var work =
            from start in dataset.WorkOrders()
            let operation = dataset.Network.Operations[start.Operation]
            select new OpenOrder(start.Order, operation.Output, start.Period, start.Quantity)
            {
                Supplier = operation.Supplier,
                Operation = operation,
            };
        return [.. receipts.Concat(work).Where(order => order.Quantity > 0).OrderBy(order => order.Arrives)];
    }
}
