using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Units;

/// <summary>
/// Rounds stated lead times along the chain, and not one by one, so that three legs of 12 days take one month.
/// </summary>
internal static class ChainRounding
{
    public static Network Apply(Network network, FlowGraph graph)
    {
        if (network.Operations.All(operation => operation.LeadDays is null))
        {
            return network;
        }

        // By point: the longest time from a purchase to it, in periods.
        var reached = new double[network.Points.Count];
        foreach (var point in graph.SuppliersFirst)
        {
            reached[point] = graph
                .Sources[point]
                .Where(source => !graph.Returns.Contains(source))
                .Select(source => End(network.Operations[source]))
                .DefaultIfEmpty()
                .Max();
        }

        return network with
        {
            Operations = [.. network.Operations.Select(Rounded)],
        };

        Operation Rounded(Operation operation) =>
            operation.LeadDays is null
                ? operation
                : operation with
                {
                    RoundedLeadTime = Nearest(End(operation)) - Nearest(Start(operation)),
                };

        double Start(Operation operation) =>
            operation.Inputs.Select(input => reached[input.Point]).DefaultIfEmpty().Max();

        double End(Operation operation) =>
            Start(operation) + (operation.LeadDays is null ? operation.LeadPeriods : operation.LeadTime);
    }

    private static int Nearest(double periods) => (int)Math.Floor(periods + 0.5 + 1e-9);
}
