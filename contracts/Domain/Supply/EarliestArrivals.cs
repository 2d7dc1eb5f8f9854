namespace Planwright.Contracts.Supply;

internal static class EarliestArrivals
{
    /// <summary>
    /// The first period in which anything that is started can reach each point; the number of periods if nothing can.
    /// </summary>
    public static int[] FirstArrivals(Network network, FlowGraph graph, Schedule schedule)
    {
        var arrival = Array.ConvertAll(schedule.Receipts, periods => periods.Length);
        var available = Grid.Row(arrival.Length, point =>
            network.Points[point].OnHand > 0 ? 0 : schedule.Receipts[point].TakeWhile(quantity => quantity == 0).Count()
        );
        var operations = graph
            .SuppliersFirst.SelectMany(point => graph.Sources[point])
            .Select(source => network.Operations[source])
            .ToList();

        // One pass settles it, unless goods are shipped back or are by-products.
        var changed = true;
        while (changed)
        {
            changed = false;
            foreach (var operation in operations)
            {
                var first = FirstStart(operation);
                foreach (
                    var output in operation
                        .OutputsIn(schedule.Start + first)
                        .Where(output => first + operation.LeadPeriods < arrival[output.Point])
                )
                {
                    arrival[output.Point] = first + operation.LeadPeriods;
                    available[output.Point] = Math.Min(available[output.Point], arrival[output.Point]);
                    changed = true;
                }
            }
        }

        return arrival;

        int FirstStart(Operation operation)
        {
            var periods = schedule.Receipts[operation.Output].Length;
            return Enumerable
                .Range(0, periods)
                .FirstOrDefault(
                    period =>
                        operation.IsValidIn(schedule.Start + period)
                        && operation.InputsIn(schedule.Start + period).All(input => available[input.Point] <= period),
                    periods
                );
        }
    }

    /// <summary>The operations that these points depend on, directly or through their inputs.</summary>
    public static HashSet<int> OperationsBehind(Network network, FlowGraph graph, IEnumerable<int> points)
    {
        var wanted = points.ToHashSet();
        var waiting = new Queue<int>(wanted);
        var operations = new HashSet<int>();
        while (waiting.TryDequeue(out var point))
        {
            var sources = graph.Sources[point].Concat(graph.ByProductOf[point].Select(source => source.Operation));
            foreach (var input in sources.Where(operations.Add).SelectMany(source => network.Operations[source].Inputs))
            {
                if (wanted.Add(input.Point))
                {
                    waiting.Enqueue(input.Point);
                }
            }
        }

        return operations;
    }
}
