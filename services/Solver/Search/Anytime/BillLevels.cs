using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Anytime;

internal static class BillLevels
{
    /// <summary>By stock point: the longest way from it to the end of a chain.</summary>
    public static int[] Of(PlanningProblem problem)
    {
        var graph = problem.Graph;
        var levels = new int[problem.Network.Points.Count];
        foreach (var point in graph.SuppliersFirst.Reverse())
        {
            levels[point] = graph
                .Uses[point]
                .Where(use => !graph.Returns.Contains(use.Operation))
                .Select(use => 1 + levels[problem.Network.Operations[use.Operation].Output])
                .DefaultIfEmpty()
                .Max();
        }

        return levels;
    }

    /// <summary>The stock points of each level, from the finished goods down.</summary>
    public static IEnumerable<IEnumerable<int>> Points(PlanningProblem problem) =>
        Of(problem).Index().GroupBy(point => point.Item, point => point.Index).OrderBy(level => level.Key);
}
