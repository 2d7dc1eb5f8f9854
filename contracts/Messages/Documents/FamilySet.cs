using System.Text.Json.Serialization;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Documents;

/// <param name="Reward">The weighted sum of the shares that the families cover.</param>
[Kind("FamilySet")]
internal sealed record FamilySet(
    [property: JsonPropertyName("families")] IReadOnlyList<Family> Families,
    [property: JsonPropertyName("reward")] double Reward,
    [property: JsonPropertyName("covered")] FamilyShares Covered
) : IDocument
{
    public static ServiceName Owner => ServiceName.Families;
}

/// <summary>Products that can take each other's place on the same resources.</summary>
/// <param name="Items">In an order that only ever adds inputs, so that a line needs no cleaning between them.</param>
internal sealed record Family([property: JsonPropertyName("items")] IReadOnlyList<int> Items)
{
    /// <summary>The operations that can draw on the family's reserve: those planned ahead, on a resource.</summary>
    public List<int> OperationsIn(Network network)
    {
        var items = Items.ToHashSet();
        return [.. Enumerable.Range(0, network.Operations.Count).Where(index => CanDraw(network.Operations[index]))];

        bool CanDraw(Operation operation) =>
            items.Contains(network.Points[operation.Output].Item)
            && !operation.ToOrder
            && operation.Loads.Any(load => load.PerUnit > 0);
    }
}
