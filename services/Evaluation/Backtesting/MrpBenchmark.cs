using Planwright.Contracts;
using Planwright.Contracts.Supply;

namespace Planwright.Evaluation.Backtesting;

/// <summary>
/// Plain MRP, for the benchmarks that have no planner: lot for lot, from each point's first operation.
/// </summary>
internal static class MrpBenchmark
{
    /// <summary>Adds the starts that cover what is needed, down the bills.</summary>
    /// <param name="needs">By point and period, net of nothing yet. Supply counts as a negative need.</param>
    /// <param name="starts">
    /// By operation and period. A point with an operation among <paramref name="given"/> is left as it is.
    /// </param>
    /// <param name="offset">Whether starts come a lead time ahead of their need.</param>
    public static double[][] Explode(
        Network network,
        double[][] needs,
        double[][] starts,
        IReadOnlySet<int> given,
        bool offset
    )
    {
        var graph = new FlowGraph(network);
        var open = graph
            .SuppliersFirst.Reverse()
            .Where(point => graph.Sources[point].Any() && !graph.Sources[point].Any(given.Contains));
        foreach (var point in open)
        {
            var source = graph.Sources[point].First();
            var stock = 0.0;
            var gross = Grid.Row(needs[point].Length, period =>
                needs[point][period] + graph.Uses[point].Sum(use => use.Quantity * starts[use.Operation][period])
            );
            foreach (var (period, need) in gross.Index())
            {
                starts[source][Math.Max(0, period - (offset ? network.Operations[source].LeadPeriods : 0))] += Math.Max(
                    0,
                    need - stock
                );
                stock = Math.Max(0, stock - need);
            }
        }

        return starts;
    }
}
