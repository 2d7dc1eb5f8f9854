namespace Planwright.Contracts.Supply;

internal static class EarliestArrivals
{
    /// <summary>
    /// The first period in which anything that is started can reach each point; the number of periods if nothing can.
    /// </summary>
    /// <param name="receipts">By point and period.</param>
    public static int[] FirstArrivals(Network network, FlowGraph graph, double[][] receipts)
    {
        var arrival = new int[network.Points.Count];
        var available = new int[network.Points.Count];
        foreach (var point in graph.SuppliersFirst)
        {
            arrival[point] = graph
                .Sources[point]
                .Select(source => network.Operations[source])
                .Select(operation => operation.LeadPeriods + InputsReady(operation))
                .Append(receipts[point].Length)
                .Min();
            var firstReceipt = receipts[point].TakeWhile(quantity => quantity == 0).Count();
            available[point] = network.Points[point].OnHand > 0 ? 0 : Math.Min(arrival[point], firstReceipt);
        }

        return arrival;

        int InputsReady(Operation operation) =>
            operation.Inputs.Select(input => available[input.Point]).DefaultIfEmpty().Max();
    }

    /// <summary>The least that a unit at each point costs to make, its inputs included.</summary>
    public static double[] UnitCosts(Network network, FlowGraph graph)
    {
        var costs = new double[network.Points.Count];
        foreach (var point in graph.SuppliersFirst)
        {
            costs[point] = graph
                .Sources[point]
                .Select(source => network.Operations[source])
                .Select(operation =>
                    operation.UnitCost + operation.Inputs.Sum(input => input.Quantity * costs[input.Point])
                )
                .DefaultIfEmpty()
                .Min();
        }

        return costs;
    }

    /// <summary>The operations that these points depend on, directly or through their inputs.</summary>
    public static HashSet<int> OperationsBehind(Network network, FlowGraph graph, IEnumerable<int> points)
    {
        var wanted = points.ToHashSet();
        var operations = new HashSet<int>();
        foreach (
            var source in graph
                .SuppliersFirst.Reverse()
                .Where(wanted.Contains)
                .SelectMany(point => graph.Sources[point])
        )
        {
            operations.Add(source);
            wanted.UnionWith(network.Operations[source].Inputs.Select(input => input.Point));
        }

        return operations;
    }
}
