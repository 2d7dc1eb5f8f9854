using Planwright.Optimisation;
using Planwright.Solver.Model;
using Planwright.Solver.Search;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>
/// The search for setups, against the textbook form on the same engine: a lot is at most its setup times the demand or
/// capacity left.
/// </summary>
internal static class LotSizing
{
    private const double Gap = 1e-3;

    public static Task RunAsync(string[] arguments)
    {
        var cap = Measure.Cap(arguments, 120);
        var ratios = new List<double>();
        var generated = Enumerable.Range(1, 6).Select(seed => GeneratedTables.Lots(seed, 4 * seed, 15));
        Console.WriteLine(
            $"{"",-14}{"textbook s",12}{"gap",8}{"MB",6}{"ours s",10}{"gap",8}{"MB",6}{"ratio",8}"
        );
        foreach (var (name, tables) in Measure.Datasets(arguments, generated))
        {
            var problem = PlanningProblem.Of(
                tables.Read(),
                tables.Uncertainty(),
                new()
                {
                    ServeAll = true,
                    Gap = Gap,
                    TimeLimit = cap,
                }
            );
            using var engine = Engines.Open();
            var (ours, fast) = Measure.Time(() => new PlanSearch(engine, new(), CancellationToken.None).Solve(problem));
            var (textbook, slow) = Measure.Time(() =>
                engine.Solve(Formulation.Build(problem).Program, new(Gap, Deadline.In(cap), CancellationToken.None))
            );
            if (ours.Objective > textbook.Bound + 1e-3 || textbook.Objective > ours.Bound + 1e-3)
            {
                throw new InvalidOperationException($"On {name}, one form's plan beats the other's bound.");
            }

            ratios.Add(Math.Min(cap, slow.Seconds) / Math.Min(cap, fast.Seconds));
            Console.WriteLine(
                $"{name,-14}{slow.Seconds,12:0.00}{1 - textbook.Bound / textbook.Objective,8:0.00%}"
                    + $"{slow.PeakBytes / 1e6,6:0}"
                    + $"{fast.Seconds,10:0.00}{1 - ours.Bound / ours.Objective,8:0.00%}{fast.PeakBytes / 1e6,6:0}"
                    + $"{ratios[^1],8:0.0}"
            );
        }

        Console.WriteLine(
            $"Geometric mean: {ratios.GeometricMean():0.0} times faster to a gap of {Gap:0.0%}, both capped at {cap} s."
        );
        Console.WriteLine("The answers agree: no plan beats the other's bound.");
        return Task.CompletedTask;
    }
}
