using Planwright.Common.Optimisation;
using Planwright.Solver.Model;
using Planwright.Solver.Search;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>The search for setups, against the textbook form on the same engine: a lot is at most its setup times the demand or capacity left.</summary>
internal static class LotSizing
{
    private const double Gap = 1e-3;

    public static Task RunAsync(string[] arguments)
    {
        var cap = Measure.Cap(arguments, 120);
        var ratios = new List<double>();
        Console.WriteLine($"{"",-14}{"textbook s",12}{"gap",8}{"ours s",10}{"gap",8}{"ratio",8}");
        foreach (var (name, tables) in Measure.Datasets(arguments, Enumerable.Range(1, 6).Select(seed => GeneratedTables.Lots(seed, 4 * seed, 15))))
        {
            var problem = PlanningProblem.Of(tables.Read(), tables.Outlook(), new() { ServeAll = true, Gap = Gap, TimeLimit = cap });
            using var engine = Engines.Open();
            var (textbook, slow) = Measure.Time(() => engine.Solve(Formulation.Build(problem).Program, new(Gap, Deadline.In(cap), CancellationToken.None)));
            var (ours, fast) = Measure.Time(() => new PlanSearch(engine, new(), CancellationToken.None).Solve(problem));
            if (ours.Objective > textbook.Bound + 1e-3 || textbook.Objective > ours.Bound + 1e-3)
            {
                throw new InvalidOperationException($"On {name}, one form's plan beats the other's bound.");
            }

            ratios.Add(Math.Min(cap, slow) / Math.Min(cap, fast));
            Console.WriteLine($"{name,-14}{slow,12:0.00}{1 - textbook.Bound / textbook.Objective,8:0.00%}{fast,10:0.00}{1 - ours.Bound / ours.Objective,8:0.00%}{ratios[^1],8:0.0}");
        }

        Console.WriteLine($"Geometric mean: {ratios.GeometricMean():0.0} times faster to a gap of {Gap:0.0%}, with both capped at {cap} s.");
        return Task.CompletedTask;
    }
}
