using Planwright.Common.Optimisation;
using Planwright.Families.Grouping;
using Planwright.Solver.Model;
using Planwright.Solver.Search;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>A plan with four families, against Forel and Grunow's model 7 with its binaries, on the same engine.</summary>
internal static class Recourse
{
    public static Task RunAsync(string[] arguments)
    {
        var (tables, cap) = (Measure.Dataset(arguments), Measure.Cap(arguments, 300));
        var (dataset, options) = (tables.Read(), Planning.Options($"--families 4 --gap 0.001 --time-limit {cap}"));
        var problem = PlanningProblem.Of(dataset, tables.Outlook(), options, families: FamilyAssignment.Assign(dataset, options, new()));
        using var engine = Engines.Open();

        var (ours, fast) = Measure.Time(() => new PlanSearch(engine, new(), CancellationToken.None).Solve(problem));
        Console.WriteLine($"Anchoring  {fast,8:0.0} s  objective {ours.Objective:0.0}  bound {ours.Bound:0.0}");
        var (printed, slow) = Measure.Time(() =>
            engine.Solve(
                Formulation.Build(problem with { SearchesAnchors = true }).Program,
                new(options.Gap, Deadline.In(cap), CancellationToken.None)));
        Console.WriteLine($"As printed {slow,8:0.0} s  objective {printed.Objective:0.0}  bound {printed.Bound:0.0}  {printed.Status}");
        Console.WriteLine($"{Math.Min(cap, slow) / fast:0.0} times faster, with the printed model capped at {cap} s.");
        return Task.CompletedTask;
    }
}
