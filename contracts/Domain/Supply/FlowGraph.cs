namespace Planwright.Contracts.Supply;

/// <summary>The network as a graph: for each stock point, what flows in and out.</summary>
internal sealed class FlowGraph
{
    private readonly Network network;
    private readonly HashSet<int> returns = [];

    /// <param name="includes">Which operations count; all of them, if null.</param>
    public FlowGraph(Network network, Func<int, bool>? includes = null)
    {
        this.network = network;
        var operations = network.Operations.Index().Where(each => includes?.Invoke(each.Index) != false).ToList();
        Sources = operations.ToLookup(operation => operation.Item.Output, operation => operation.Index);
        ByProductOf = operations
            .SelectMany(operation => operation.Item.ByProducts, (operation, line) => (operation.Index, line))
            .ToLookup(each => each.line.Point, each => (each.Index, each.line));
        Uses = operations
            .SelectMany(operation => operation.Item.Inputs, (operation, input) => new WhereUsed(operation.Index, input))
            .ToLookup(use => use.Line.Point);
        Markets = network
            .Markets.Index()
            .SelectMany(market => market.Item.Points, (market, point) => (market.Index, point))
            .ToLookup(outlet => outlet.point, outlet => outlet.Index);
        SuppliersFirst = Order();
    }

    /// <summary>The operations whose own output goes into each point.</summary>
    public ILookup<int, int> Sources { get; }

    /// <summary>The operations that deliver into each point besides their own output.</summary>
    public ILookup<int, (int Operation, OutputLine Line)> ByProductOf { get; }

    /// <summary>The operations that consume from each point.</summary>
    public ILookup<int, WhereUsed> Uses { get; }

    /// <summary>The markets that each point may serve.</summary>
    public ILookup<int, int> Markets { get; }

    /// <summary>
    /// Each point after all that supply it, but for <see cref="Returns"/> and by-products. Points on or below any other
    /// cycle are left out; a checked dataset has none.
    /// </summary>
    public IReadOnlyList<int> SuppliersFirst { get; }

    /// <summary>Where goods are shipped both ways, the shipments that go back toward their source.</summary>
    public IReadOnlySet<int> Returns => returns;

    private List<int> Order()
    {
        var points = Enumerable.Range(0, network.Points.Count);
        var waiting = Grid.Row(network.Points.Count, point =>
            Sources[point].Sum(source => network.Operations[source].Inputs.Count)
        );
        var order = points.Where(point => waiting[point] == 0).ToList();
        var placed = new bool[waiting.Length];
        var next = 0;
        do
        {
            for (; next < order.Count; next++)
            {
                placed[order[next]] = true;
                foreach (var use in Uses[order[next]].Where(use => !IsReturn(use)))
                {
                    var fed = network.Operations[use.Operation].Output;
                    if (--waiting[fed] == 0)
                    {
                        order.Add(fed);
                    }
                }
            }
        } while (order.Count < waiting.Length && OpenShippingCycles(order, waiting, placed));

        return order;
    }

    private bool IsReturn(WhereUsed use) =>
        returns.Contains(use.Operation) && network.OriginOf(network.Operations[use.Operation])?.Point == use.Line.Point;

    /// <summary>
    /// For each item, places one point that only waits for goods which it could have sent itself. One that has a supply
    /// of its own is the source, and goes first.
    /// </summary>
    private bool OpenShippingCycles(List<int> order, int[] waiting, bool[] placed)
    {
        var entries = (
            from point in Enumerable.Range(0, waiting.Length)
            where !placed[point]
            let back = ShipmentsBackTo(point, placed)
            where back.Count == waiting[point]
            orderby Sources[point].Count() == back.Count
            select (Point: point, Back: back)
        )
            .DistinctBy(entry => network.Points[entry.Point].Item)
            .ToList();
        foreach (var (point, back) in entries)
        {
            returns.UnionWith(back);
            waiting[point] = 0;
            order.Add(point);
        }

        return entries.Count > 0;
    }

    private List<int> ShipmentsBackTo(int point, bool[] placed)
    {
        List<int> reached = [point];
        for (var next = 0; next < reached.Count; next++)
        {
            var onward = Uses[reached[next]]
                .Where(use => network.OriginOf(network.Operations[use.Operation]) == use.Line)
                .Select(use => network.Operations[use.Operation].Output)
                .Where(destination => !placed[destination]);
            reached.AddRange([.. onward.Except(reached)]);
        }

        return
        [
            .. Sources[point]
                .Where(source =>
                    network.OriginOf(network.Operations[source]) is { } origin && reached.Contains(origin.Point)
                ),
        ];
    }
}

/// <summary>An operation that consumes from a stock point, by one line of its bill.</summary>
internal readonly record struct WhereUsed(int Operation, Input Line)
{
    /// <summary>For each unit that is started while the line is valid.</summary>
    public double Quantity => Line.Quantity;
}
