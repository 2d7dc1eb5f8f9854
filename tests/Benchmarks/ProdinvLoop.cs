using Planwright.Contracts.Documents;
using Planwright.Optimisation;
using Planwright.SafetyStock.Rules;
using Planwright.Solver.Studies;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>
/// PRODINV on 2,500 end items at 20 plants over 12 periods: the later iterations, which start warm, against the first.
/// </summary>
internal static class ProdinvLoop
{
    private const string Flags = "--method prodinv --time-limit 3600";
    private const int Plants = 20;

    public static Task RunAsync(string[] arguments)
    {
        var setting = GeneratedTables.DualSourced(seed: 0, Measure.Size(arguments, 2500), Plants).Setting(Flags);
        var options = setting.Options;
        var costs = new List<Cost>();
        using var engine = Engines.Open();
        Iteration? last = null;
        while (last is null || (last.Movement > options.Tolerance && costs.Count < options.MaxIterations))
        {
            (last, var cost) = Measure.Time(() =>
                Iterate(setting, last?.Next ?? TargetRules.LoopFor(setting).Set(), engine)
            );
            costs.Add(cost);
            Report.Side($"Iteration {costs.Count}, which moved by {last.Movement:0.00%}", cost);
        }

        Console.WriteLine(
            last.Movement <= options.Tolerance
                ? $"It terminated, within {costs.Max(cost => cost.PeakBytes) / 1e9:0.0} GB (target: 4)."
                : throw new InvalidOperationException("The loop did not terminate.")
        );
        Report.Ratio("Median later over first (target: 0.33)", Cost.MedianOf(costs[1..]), costs[0]);
        Report.Ratio("Dearest later over first", costs.Skip(1).MaxBy(cost => cost.ProcessorSeconds)!, costs[0]);

        using var fresh = Engines.Open();
        Report.Agreement(
            "The last objectives, warm and cold,",
            last.Objective,
            Iterate(setting, last.Targets, fresh).Objective
        );
        return Task.CompletedTask;
    }

    private static Iteration Iterate(TargetContext setting, Targets targets, IEngine engine)
    {
        var plan = new PlanRequest(setting.Dataset, setting.Uncertainty, setting.Options, new(), CancellationToken.None)
        {
            Targets = targets,
        }.Solve(engine);
        var (next, movement) = TargetRules.LoopFor(setting).Revise(targets, plan);
        return new Iteration(targets, plan.Objective, next, movement);
    }

    private sealed record Iteration(Targets Targets, double Objective, Targets Next, double Movement);
}
