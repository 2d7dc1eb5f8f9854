using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results.Pegs;

internal enum SupplyKind
{
    Stock,
    Receipt,
    Start,
}

/// <summary>Something that puts goods into a stock point. Two with the same figures are still two.</summary>
/// <param name="period">For a start, that in which it starts.</param>
/// <param name="quantity">What it delivers.</param>
internal sealed class Supply(SupplyKind kind, int point, Period period, double quantity)
{
    public SupplyKind Kind => kind;

    public int Point => point;

    public Period Period => period;

    public double Quantity => quantity;

    /// <summary>Null unless it is a start.</summary>
    public Operation? Operation { get; init; }

    /// <summary>Of a receipt or a work order.</summary>
    public string? Order { get; init; }

    public string? Supplier { get; init; }

    /// <summary>Null for goods that are new when they arrive.</summary>
    public Period? Expires { get; init; }

    public Period Arrives => period + (Operation?.LeadPeriods ?? 0);
}
