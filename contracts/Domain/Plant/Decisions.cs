using System.Collections.ObjectModel;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Plant;

/// <summary>What a plant does in one period.</summary>
/// <param name="Starts">By operation.</param>
/// <param name="Sales">All that goes to customers, with or without an order.</param>
internal sealed record Decisions(double[] Starts, IReadOnlyList<Sale> Sales)
{
    /// <summary>The part of the sales that goes to each queue of orders.</summary>
    public IReadOnlyDictionary<OrderQueue, double> Deliveries { get; init; } =
        ReadOnlyDictionary<OrderQueue, double>.Empty;

    /// <summary>
    /// By operation, where output is uncertain: what was aimed at. Least quantities and lots apply to that.
    /// </summary>
    public IReadOnlyDictionary<int, double> Targets { get; init; } = ReadOnlyDictionary<int, double>.Empty;

    /// <summary>Operations that are set up although they start nothing, because they might have had to.</summary>
    public IReadOnlySet<int> IdleSetups { get; init; } = ReadOnlySet<int>.Empty;

    /// <summary>By resource: capacity that is kept free and paid for, beyond what the starts take.</summary>
    public double[]? UnusedReserves { get; init; }

    /// <summary>By stock point: what is thrown away at the period's end.</summary>
    public double[]? Scrapped { get; init; }

    public bool IsSetUp(int operation) => Starts[operation] > 0 || IdleSetups.Contains(operation);
}

internal readonly record struct Sale(int Market, int Point, double Quantity);
