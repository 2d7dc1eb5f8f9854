namespace Planwright.Contracts.Supply;

/// <summary>The least that a unit at each stock point costs to get, with its inputs and its yield.</summary>
internal static class CheapestCosts
{
    /// <summary>
    /// No operation that may still start turns stock into stock that is worth more than it cost. So a by-product, which
    /// comes with something else, costs nothing, as does an item with no operation.
    /// </summary>
    public static double[] Of(Network network, Period now)
    {
        var graph = new FlowGraph(network);
        var costs = Grid.Row(network.Points.Count, point =>
            graph.ByProductOf[point].Any() || !graph.Sources[point].Any(MayStillStart) ? 0 : double.PositiveInfinity
        );

        // Goods that are shipped back can be cheaper than those made on the spot, which one pass would miss.
        var passes = graph.Returns.Count == 0 ? 1 : network.Points.CountBy(point => point.Item).Max(item => item.Value);
        Lower();

        // Points that only supply each other have nothing but their stock.
        if (Array.Exists(costs, double.IsInfinity))
        {
            foreach (var point in graph.SuppliersFirst.Where(point => double.IsInfinity(costs[point])))
            {
                costs[point] = graph.Sources[point].Any(graph.Returns.Contains) ? 0 : costs[point];
            }

            Lower();
        }

        return Array.ConvertAll(costs, cost => double.IsInfinity(cost) ? 0 : cost);

        bool MayStillStart(int operation) => !(network.Operations[operation].ValidTo < now);

        void Lower()
        {
            foreach (var point in Enumerable.Repeat(graph.SuppliersFirst, passes).SelectMany(points => points))
            {
                foreach (var source in graph.Sources[point].Where(MayStillStart))
                {
                    costs[point] = Math.Min(costs[point], LeastBy(network.Operations[source], now, costs));
                }
            }
        }
    }

    /// <summary>
    /// What a unit that is left at the horizon is worth, by stock point. By default that is nothing, unless lots force
    /// a plan to leave some.
    /// </summary>
    public static double[] ClosingValues(Dataset dataset)
    {
        var network = dataset.Network;
        var byDefault = network.Operations.Any(operation => operation.HasLotRule)
            ? ClosingValue.Cost
            : ClosingValue.None;
        return (dataset.Settings.ClosingValue ?? byDefault) == ClosingValue.Cost
            ? Of(network, dataset.Settings.CurrentPeriod)
            : new double[network.Points.Count];
    }

    /// <summary>A bill gets cheaper only when a line ends, so those periods and the first are all to try.</summary>
    private static double LeastBy(Operation operation, Period now, double[] costs)
    {
        var first = operation.ValidFrom > now ? operation.ValidFrom.Value : now;
        var inputs = operation
            .Inputs.Select(input => input.ValidTo + 1)
            .OfType<Period>()
            .Where(period => period > first && operation.IsValidIn(period))
            .Append(first)
            .Min(period => operation.InputsIn(period).Sum(input => input.Quantity * costs[input.Point]));
        return (operation.UnitCost + inputs) / operation.Yield;
    }
}
