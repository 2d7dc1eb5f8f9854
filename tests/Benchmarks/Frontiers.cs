using Planwright.Contracts.Documents;
using Planwright.Optimisation;
using Planwright.Solver.Model;
using Planwright.Solver.Search;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>
/// A risk frontier of 12 points, with its range and its replays, against one of its points on its own.
/// </summary>
internal static class Frontiers
{
    private const int Points = 12;

    public static Task RunAsync(string[] arguments)
    {
        var tables = Tables.InFolder(arguments.FirstOrDefault() ?? Repository.Example("chemical-site"));
        var dataset = tables.Read();
        var uncertainty = tables.Uncertainty();
        foreach (var measure in (string[])["cvar", "variance"])
        {
            var options = Planning.Options($"--risk {measure}");
            var whole = options with { Points = Points };
            var points = Plans.Solve(dataset, uncertainty, whole).Alternatives;
            var middle = points[points.Count / 2];
            var (frontier, alone) = Measure.InTurns(
                () => Plans.Solve(dataset, uncertainty, whole),
                () => SolveInTurn(Problem(), [middle])
            );
            var (_, inTurn) = Measure.Repeated(() => SolveInTurn(Problem(), [.. points.Reverse()]));
            Report.Side($"A frontier of {measure}, with range and replays", frontier.Cost);
            Report.Side($"Its {points.Count} points alone, the first cold", inTurn);
            Report.Side("Its middle point alone, cold", alone.Cost);
            Report.Ratio("The frontier over one solve (target: 4)", frontier.Cost, alone.Cost);
            Report.Ratio("Its points over one solve", inTurn, alone.Cost);
            Report.Agreement("The middle point's objectives", middle.Plan.Objective, alone.Result.Objective, 1e-6);

            // A problem remembers its tangents, so a cold solve needs a new one.
            PlanningProblem Problem() =>
                PlanningProblem.Of(dataset, uncertainty, options) with
                {
                    PricesCapacity = false,
                };
        }

        return Task.CompletedTask;
    }

    /// <returns>The plan at the last point.</returns>
    private static Plan SolveInTurn(PlanningProblem problem, List<AlternativePlan> points)
    {
        using var engine = Engines.Open();
        var search = new PlanSearch(engine, new(), CancellationToken.None);
        var scaled = problem with { TypicalDeviation = Math.Sqrt(Math.Abs(points[0].Limit ?? 1)) };
        return points.ConvertAll(point =>
            search.Solve(scaled with { Options = problem.Options with { RiskLimit = point.Limit } })
        )[^1];
    }
}
