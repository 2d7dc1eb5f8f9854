using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using static Planwright.Contracts.Tolerances;

namespace Planwright.Evaluation.Measuring;

/// <summary>
/// Finds the targets that expected stock misses in periods that a decision can reach, and the limits behind that.
/// </summary>
internal static class TargetReview
{
    /// <param name="tolerance">The share of a target by which stock may fall short of it.</param>
    public static MissedTargets? Review(PlanProjection projection, double tolerance)
    {
        var network = projection.Network;
        var tree = projection.Tree;
        var graph = new FlowGraph(projection.Network);
        var reach = EarliestArrivals.FirstArrivals(network, graph, projection.Schedule);
        var misses = (
            from target in projection.Plan.Targets.Select(priced => priced.Target)
            let stock = tree.Summarise(node => target.Points.Sum(point => projection.Stock[point][node])).Expected
            from period in Enumerable.Range(0, tree.Periods).Skip(target.Points.Min(point => reach[point]))
            where stock[period] < target.Level[period] * (1 - tolerance) - 1e-6
            select new MissedTarget(target.Points, period, target.Level[period], Math.Max(0, stock[period]))
        ).ToList();
        if (misses.Count == 0)
        {
            return null;
        }

        var behind = EarliestArrivals.OperationsBehind(network, graph, misses.SelectMany(miss => miss.Points));
        var latest = misses.Max(miss => miss.Period);
        var resources = behind
            .SelectMany(operation => network.Operations[operation].Loads, (_, load) => load.Resource)
            .Distinct()
            .Order()
            .Where(resource =>
                Reached(projection.Load[resource], period => projection.Schedule.MostLoad(resource, period))
            );
        var operations = behind
            .Order()
            .Where(operation =>
                Reached(projection.Plan.Starts[operation], _ => network.Operations[operation].MaxQuantity)
            );
        return new MissedTargets(misses, [.. resources], [.. operations]);

        bool Reached(double[] used, Func<int, double?> limit) =>
            tree
                .Nodes.Index()
                .Any(node => node.Item.Period <= latest && used[node.Index] >= Full * limit(node.Item.Period));
    }
}
