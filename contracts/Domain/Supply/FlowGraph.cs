namespace Planwright.Contracts.Supply;

/// <summary>The network as a graph: for each stock point, what flows in and out.</summary>
internal sealed class FlowGraph
{
    public FlowGraph(Network network)
    {
        Sources = network.Operations.Index().ToLookup(operation => operation.Item.Output, operation => operation.Index);
        Uses = network
            .Operations.Index()
            .SelectMany(operation => operation.Item.Inputs, (operation, input) => (operation.Index, input))
            .ToLookup(use => use.input.Point, use => new WhereUsed(use.Index, use.input.Quantity));
        Markets = network
            .Markets.Index()
            .SelectMany(market => market.Item.Points, (market, point) => (market.Index, point))
            .ToLookup(outlet => outlet.point, outlet => outlet.Index);
        SuppliersFirst = Order(network);
    }

    /// <summary>The operations that deliver into each point.</summary>
    public ILookup<int, int> Sources { get; }

    /// <summary>The operations that consume from each point.</summary>
    public ILookup<int, WhereUsed> Uses { get; }

    /// <summary>The markets that each point may serve.</summary>
    public ILookup<int, int> Markets { get; }

    /// <summary>
    /// Each point after all that supply it. Points on or below a cycle are left out; a checked dataset has none.
    /// </summary>
    public IReadOnlyList<int> SuppliersFirst { get; }

    private List<int> Order(Network network)
    {
        var points = Enumerable.Range(0, network.Points.Count);
        var waiting = points
            .Select(point => Sources[point].Sum(source => network.Operations[source].Inputs.Count))
            .ToArray();
        var order = points.Where(point => waiting[point] == 0).ToList();
        for (var next = 0; next < order.Count; next++)
        {
            foreach (var fed in Uses[order[next]].Select(use => network.Operations[use.Operation].Output))
            {
                if (--waiting[fed] == 0)
                {
                    order.Add(fed);
                }
            }
        }

        return order;
    }
}

/// <summary>
/// An operation that consumes <paramref name="Quantity"/> from a stock point for each unit that it starts.
/// </summary>
internal readonly record struct WhereUsed(int Operation, double Quantity);
