using Planwright.Contracts.Supply;

namespace Planwright.Solver.Promising;

/// <summary>
/// The operations that a promise may plan again. In a large plant, they are those that the item depends on, and as many
/// as fit of those that compete with them for capacity or stock.
/// </summary>
internal static class Neighbourhood
{
    /// <summary>Operations times periods. A program of this size solves in a few seconds.</summary>
    public const int UsualStarts = 6_000;

    public static HashSet<int> Of(Network network, FlowGraph graph, Market market, int most)
    {
        if (network.Operations.Count <= most)
        {
            return [.. Enumerable.Range(0, network.Operations.Count)];
        }

        var near = EarliestArrivals.OperationsBehind(network, graph, market.Points);
        var behind = near.Select(operation => network.Operations[operation]).ToList();
        var resources = behind.SelectMany(operation => operation.Loads, (_, load) => load.Resource).ToHashSet();
        var onResources = Enumerable
            .Range(0, network.Operations.Count)
            .Where(operation => network.Operations[operation].Loads.Any(load => resources.Contains(load.Resource)));

        // A material with few users is more likely to be freed by any one of them.
        var onInputs = behind
            .SelectMany(operation => operation.Inputs, (_, input) => input.Point)
            .Distinct()
            .OrderBy(point => graph.Uses[point].Count())
            .SelectMany(UsersOf);
        foreach (
            var rival in market
                .Points.SelectMany(UsersOf)
                .Concat(onResources)
                .Concat(onInputs)
                .TakeWhile(_ => near.Count < most)
        )
        {
            var chain = Downstream(rival);
            near.UnionWith(near.Count + chain.Count <= most ? chain : []);
        }

        return near;

        IEnumerable<int> UsersOf(int point) => graph.Uses[point].Select(use => use.Operation);

        // An operation can only give way together with those that take its output.
        List<int> Downstream(int first)
        {
            List<int> reached = [first];
            for (var next = 0; next < reached.Count && reached.Count <= most; next++)
            {
                reached.AddRange([.. UsersOf(network.Operations[reached[next]].Output).Except(reached)]);
            }

            return reached.FindAll(operation => !near.Contains(operation));
        }
    }
}
