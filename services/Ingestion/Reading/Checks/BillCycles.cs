using Planwright.Contracts.Supply;
using Planwright.Ingestion.Reading.Tables;

namespace Planwright.Ingestion.Reading.Checks;

internal static class BillCycles
{
    /// <summary>Names, stage by stage, each cycle that shares no stock point with another one named.</summary>
    public static void Check(Network network, FlowGraph graph, BillTable bills, Findings findings)
    {
        var settled = graph.SuppliersFirst.ToHashSet();
        for (var start = 0; start < network.Points.Count; start++)
        {
            // A depth-first walk against the flow, with the way back to the start kept in order.
            var trail = new OrderedDictionary<int, Queue<(int Operation, int Point)>>();
            Enter(start);
            while (trail.Count > 0)
            {
                var (point, untried) = trail.GetAt(trail.Count - 1);
                if (!untried.TryDequeue(out var input))
                {
                    settled.Add(point);
                    trail.RemoveAt(trail.Count - 1);
                }
                else if (trail.IndexOf(input.Point) is >= 0 and var first && !settled.Contains(input.Point))
                {
                    var cycle = trail.Keys.Skip(first).ToList();
                    settled.UnionWith(cycle);
                    Report(bills.PlaceOf(input.Operation, input.Point), [.. cycle, input.Point]);
                }
                else
                {
                    Enter(input.Point);
                }
            }

            void Enter(int point)
            {
                if (!settled.Contains(point))
                {
                    trail[point] = new(
                        graph
                            .Sources[point]
                            .Where(source => !graph.Returns.Contains(source))
                            .SelectMany(
                                source => network.Operations[source].Inputs,
                                (source, input) => (source, input.Point)
                            )
                    );
                }
            }
        }

        void Report(CellLocation place, List<int> cycle)
        {
            var names = cycle.ConvertAll(point => network.NameOf(network.Points[point]));
            findings.Fault(
                place,
                $"The bill has a cycle: {names[0]} needs {string.Join(", which needs ", names.Skip(1))}.",
                "Remove one of these inputs."
            );
        }
    }
}
