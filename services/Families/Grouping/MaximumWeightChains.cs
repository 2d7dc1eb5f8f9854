using Google.OrTools.Graph;
using Planwright.Contracts;

namespace Planwright.Families.Grouping;

/// <summary>
/// Chooses disjoint chains of the greatest total weight in a partial order. Each chain is one unit of a min-cost flow.
/// </summary>
internal static class MaximumWeightChains
{
    /// <summary>
    /// The flow solver counts in whole numbers. Weights sum to at most 1, so this leaves it room and loses no digit
    /// that matters.
    /// </summary>
    private const double Scale = 1e12;

    /// <param name="precedes">
    /// Whether one element may come before another. It must be transitive, and hold only for a lower position before a
    /// higher. </param>
    public static List<List<int>> Choose(IReadOnlyList<double> weights, Func<int, int, bool> precedes, int mostChains)
    {
        using var flow = NewFlow();
        var source = 2 * weights.Count;
        var sink = 2 * weights.Count + 1;
        var count = Math.Min(mostChains, weights.Count);
        var starts = new List<(int Arc, int Element)>();
        var links = new List<(int Arc, int From, int To)>();
        flow.AddArcWithCapacityAndUnitCost(source, sink, count, 0);
        for (var element = 0; element < weights.Count; element++)
        {
            // Starting a chain costs a trifle, so that none is split for nothing.
            starts.Add((flow.AddArcWithCapacityAndUnitCost(source, 2 * element, 1, 1), element));
            flow.AddArcWithCapacityAndUnitCost(
                2 * element,
                2 * element + 1,
                1,
                -(long)Math.Round(Scale * weights[element])
            );
            flow.AddArcWithCapacityAndUnitCost(2 * element + 1, sink, 1, 0);
            for (var later = element + 1; later < weights.Count; later++)
            {
                if (precedes(element, later))
                {
                    links.Add((flow.AddArcWithCapacityAndUnitCost(2 * element + 1, 2 * later, 1, 0), element, later));
                }
            }
        }

        flow.SetNodeSupply(source, count);
        flow.SetNodeSupply(sink, -count);
        if (flow.Solve() is not MinCostFlowBase.Status.OPTIMAL and var status)
        {
            throw new InvalidOperationException($"The min-cost flow ended with status {status}.");
        }

        var next = links.Where(link => flow.Flow(link.Arc) > 0).ToDictionary(link => link.From, link => link.To);
        return [.. starts.Where(start => flow.Flow(start.Arc) > 0).Select(start => Follow(start.Element, next))];
    }

    private static MinCostFlow NewFlow()
    {
        try
        {
            return new MinCostFlow();
        }
        catch (TypeInitializationException error)
        {
            throw NativeSolverFailure.Here(error.GetBaseException().Message);
        }
    }

    private static List<int> Follow(int first, Dictionary<int, int> next)
    {
        var chain = new List<int> { first };
        while (next.TryGetValue(chain[^1], out var element))
        {
            chain.Add(element);
        }

        return chain;
    }
}
