using System.Text.Json.Serialization;

namespace Planwright.Contracts.Supply;

/// <summary>
/// An earlier plan, of which some periods may be frozen. It goes by names, since the network may have changed since.
/// </summary>
internal sealed record PreviousPlan(
    [property: JsonPropertyName("starts")] IReadOnlyList<PreviousStart> Starts,
    [property: JsonPropertyName("reserves")] IReadOnlyList<PreviousReserve> Reserves,
    [property: JsonPropertyName("families")] IReadOnlyList<FamilyMember> Families
)
{
    public static PreviousPlan None { get; } = new([], [], []);

    /// <summary>
    /// By operation and period, with null in the periods that it does not reach; null if it reaches none.
    /// </summary>
    public double?[][]? StartsIn(Network network, Period first, int periods)
    {
        var byOperation = Starts.ToLookup(start => start.Operation);
        var reached = Starts.Select(start => start.Period - first).Where(IsInHorizon).ToHashSet();
        return reached.Count == 0 ? null : [.. network.Operations.Select(operation => Row(operation.Name))];

        bool IsInHorizon(int period) => period >= 0 && period < periods;

        double?[] Row(string operation)
        {
            var row = Grid.Row<double?>(periods, period => reached.Contains(period) ? 0 : null);
            foreach (var start in byOperation[operation].Where(start => IsInHorizon(start.Period - first)))
            {
                row[start.Period - first] += start.Quantity;
            }

            return row;
        }
    }
}

internal sealed record PreviousStart(
    [property: JsonPropertyName("period")] Period Period,
    [property: JsonPropertyName("operation")] string Operation,
    [property: JsonPropertyName("quantity")] double Quantity
);

/// <param name="Family">Numbered from 1.</param>
internal sealed record PreviousReserve(
    [property: JsonPropertyName("period")] Period Period,
    [property: JsonPropertyName("family")] int Family,
    [property: JsonPropertyName("resource")] string Resource,
    [property: JsonPropertyName("quantity")] double Quantity
);

internal sealed record FamilyMember(
    [property: JsonPropertyName("family")] int Family,
    [property: JsonPropertyName("item")] string Item
);
