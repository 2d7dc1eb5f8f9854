using Planwright.Contracts.Supply;

namespace Planwright.Evaluation.Backtesting;

/// <summary>
/// Plain MRP, for the benchmarks that have no planner: lot for lot, from each point's first operation that may start.
/// </summary>
internal static class MrpBenchmark
{
    /// <summary>Adds the starts that cover what is needed, down the bills.</summary>
    /// <param name="needs">By point and period, net of nothing yet. Supply counts as a negative need.</param>
    /// <param name="starts">
    /// By operation and period. A point with an operation among <paramref name="given"/> is left as it is.
    /// </param>
    /// <param name="offset">Whether starts come a lead time ahead of their need, and in whole lots.</param>
    public static double[][] Explode(
        Network network,
        Period now,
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
            var surplus = 0.0;
            for (var period = 0; period < needs[point].Length; period++)
            {
                var uses = graph.Uses[point].Where(use => use.Line.IsValidIn(now + period));
                surplus -= needs[point][period] + uses.Sum(use => use.Quantity * starts[use.Operation][period]);
                surplus = surplus < 0 ? Cover(point, period, -surplus) : surplus;
            }
        }

        return starts;

        // Returns what the lot leaves over.
        double Cover(int point, int period, double need)
        {
            foreach (var source in graph.Sources[point].Except(graph.Returns))
            {
                var operation = network.Operations[source];
                var start = Math.Max(0, period - (offset ? operation.LeadPeriods : 0));
                if (operation.IsValidIn(now + start))
                {
                    var lot = offset ? operation.LotFor(need / operation.Yield) : need / operation.Yield;
                    starts[source][start] += lot;
                    return Math.Max(0, lot * operation.Yield - need);
                }
            }

            return 0;
        }
    }
}
