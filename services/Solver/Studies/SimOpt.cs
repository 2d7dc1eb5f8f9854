using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Optimisation;
using Planwright.Solver.Model;
using Planwright.Solver.Search;

namespace Planwright.Solver.Studies;

/// <summary>
/// Simulation-optimisation (Calfa et al., section 4.1). The LP takes shortfalls as they were drawn for other targets;
/// this searches around its answer by Nelder and Mead's method, drawing them again for each trial at the same
/// cumulative probabilities.
/// </summary>
internal sealed class SimOpt(
    PlanningProblem problem,
    IReadOnlyList<ShortfallModel> models,
    CancellationToken cancellation
) : IDisposable
{
    private const double FirstStep = 0.03;

    private readonly ScenarioTree tree = problem.Tree;
    private readonly Deadline deadline = Deadline.In(problem.Options.TimeLimit);
    private readonly IEngine[] engines = Grid.Row(problem.Tree.Scenarios.Count, _ =>
        Engines.Open(problem.Options.Solver)
    );
    private (double Objective, Dictionary<int, double[]> Starts) best = (double.NegativeInfinity, []);
    private int trials;

    public string Describe() => $"Sim-Opt trial {trials} of {problem.Options.Trials}, best {best.Objective:N0}";

    public Plan Improve(Plan start, PlanSearch search, Diagnostics diagnostics)
    {
        if (tree.Shortfalls.Count == 0 || tree.Shortfalls.Any(shortfalls => shortfalls.Levels is null))
        {
            throw PlanwrightException.BadInput(
                "--sim-opt draws shortfalls for each trial's targets, "
                    + "so it needs production_history to learn them from."
            );
        }

        var plannedAhead = start
            .FirmStarts(tree)
            .Index()
            .Where(each => !problem.Network.Operations[each.Index].ToOrder);
        var first = Try(plannedAhead.ToDictionary(each => each.Index, each => each.Item));

        // A simplex over all targets at once would need thousands of trials. So first all periods move together, then
        // each by itself.
        Search(Enumerable.Range(0, tree.Periods).ToList(), problem.Options.Trials / 2);
        for (var period = 0; period < tree.Periods; period++)
        {
            Search([period], (problem.Options.Trials - trials) / (tree.Periods - period));
        }

        if (best.Starts.Count == 0)
        {
            throw new PlanwrightException(
                FailureKind.NoFeasiblePlan,
                "With shortfalls drawn for its own targets, no trial of --sim-opt had a plan in every scenario."
            );
        }

        diagnostics.Notes.Add(
            $"With shortfalls drawn for its own targets, the LP's plan has an objective of {first:N0}. "
                + $"Sim-Opt reached {best.Objective:N0} in {trials} trials."
        );
        var redrawn = Redrawn(best.Starts);
        var plan = search.Solve(problem with { Tree = redrawn, Held = Held(redrawn, best.Starts) });
        return plan with { Status = PlanStatus.Feasible, Bound = null, Redrawn = redrawn.Shortfalls };
    }

    public void Dispose()
    {
        foreach (var engine in engines)
        {
            engine.Dispose();
        }
    }

    private static List<(int Operation, double[] Quantity)> Held(ScenarioTree tree, Dictionary<int, double[]> starts) =>
        [.. starts.Select(each => (each.Key, FirstStage.ByNode(tree, each.Value)))];

    /// <summary>
    /// Scales the starts of some periods: by a factor for each uncertain operation, and one for all the others, which
    /// supply them.
    /// </summary>
    private void Search(List<int> periods, int budget)
    {
        var around = best.Starts;
        var plants = tree.Shortfalls.Select(shortfalls => shortfalls.Operation).ToList();
        var until = trials + budget;
        var unchanged = Vector<double>.Build.Dense(plants.Count + 1, 1);
        var firstSteps = Vector<double>.Build.Dense(plants.Count + 1, FirstStep);
        try
        {
            NelderMeadSimplex.Minimum(ObjectiveFunction.Value(Loss), unchanged, firstSteps, 1e-9, int.MaxValue);
        }
        catch (MaximumIterationsException)
        {
            // The best trial is kept as the search goes.
        }

        double Loss(Vector<double> factors)
        {
            if (trials >= until || deadline.SecondsLeft == 0)
            {
                throw new MaximumIterationsException("The trials are used up.");
            }

            var trial = around.ToDictionary(
                each => each.Key,
                each =>
                    Grid.Row(tree.Periods, period =>
                        Scaled(
                            each.Key,
                            period,
                            each.Value[period],
                            periods.Contains(period) ? factors[plants.IndexOf(each.Key) + 1] : 1
                        )
                    )
            );
            return -Math.Max(-1e18, Try(trial));
        }
    }

    private double Scaled(int index, int period, double start, double factor)
    {
        var operation = problem.Network.Operations[index];
        var wanted = problem.Options.WholeUnits ? Math.Round(factor * start) : factor * start;
        var scaled = Math.Clamp(wanted, operation.MinQuantity, operation.MaxQuantity ?? double.PositiveInfinity);
        var ordered = problem.Schedule.Ordered[index][period];
        var lot = operation.HasLotRule
            ? ordered + operation.LotFor(scaled - ordered - (operation.LotMultiple ?? 0) / 2)
            : Math.Max(ordered, scaled);
        var isFree = !problem.IsFixed(index, period) && problem.MayStart(index, period);
        return isFree && lot >= operation.MinQuantity && !(lot > operation.MaxQuantity) ? lot : start;
    }

    private ScenarioTree Redrawn(Dictionary<int, double[]> starts) =>
        tree with
        {
            Shortfalls =
            [
                .. tree.Shortfalls.Join(
                    models,
                    drawn => drawn.Operation,
                    model => model.Operation,
                    (drawn, model) =>
                        drawn with
                        {
                            Quantity = Grid.Row(tree.Nodes.Count, node =>
                                model.At(starts[drawn.Operation][tree.Nodes[node].Period], drawn.Levels?[node] ?? 0.5)
                            ),
                        }
                ),
            ],
        };

    /// <summary>
    /// With all first-stage starts given, scenarios have nothing in common, and are solved side by side.
    /// </summary>
    private double Try(Dictionary<int, double[]> starts)
    {
        var redrawn = Redrawn(starts);
        var objectives = new double[engines.Length];
        var sideBySide = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.For(0, engines.Length, sideBySide, index =>
        {
            var path = redrawn.PathOf(index);
            var model = Formulation.Build(problem with { Tree = path, Held = Held(path, starts) });
            var limits = new SolveLimits(problem.Options.Gap, Deadline.In(problem.Options.TimeLimit), cancellation);
            objectives[index] =
                tree.Scenarios[index].Probability * engines[index].Solve(model.Program, limits).Objective;
        });
        trials++;
        var objective = objectives.Sum();
        if (objective > best.Objective)
        {
            best = (objective, starts);
        }

        return objective;
    }
}
