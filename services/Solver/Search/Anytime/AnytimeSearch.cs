using Planwright.Contracts.Options;
using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Anytime;

/// <summary>
/// Searches the setups and packs of any model: a first plan at once, then better ones, with a valid bound throughout.
/// Only counts of work steer it, never the clock. See docs/lot-sizing-search.md.
/// </summary>
/// <param name="forFirstPlan">
/// Somewhat longer than the search's own limits, since a late plan is better than none.
/// </param>
internal sealed class AnytimeSearch(PlanModel model, SolveLimits limits, SolveLimits forFirstPlan)
{
    /// <summary>With no more whole-number variables than this, branching on them all is tried first.</summary>
    private const int FewChoices = 100;

    /// <summary>With no more variables than this, the cuts are found before any neighbourhood is searched.</summary>
    private const int SmallProgram = 10_000;

    /// <summary>Within this gap, branching on the whole program has a fair chance to close it.</summary>
    private const double NearGap = 0.01;

    private const long LeastProofIterations = 10_000;

    private ColumnIndex columns = new(model.Program);
    private LinearProgram? tightened;
    private BestSolution? best;
    private double bound = double.PositiveInfinity;

    private bool HasFewChoices => model.Program.Integers.Count <= FewChoices;

    /// <summary>A plan that only prepares another is not worth a proof, unless that is quick.</summary>
    private bool SeeksProof => !model.Problem.IsPreliminary || HasFewChoices;

    private bool IsMet => best is not null && limits.IsMet(best.Objective, bound);

    /// <summary>Whoever names another engine gets that engine's own search.</summary>
    private bool HasNeighbourhoods =>
        model.Problem is { SearchesAnchors: false, SearchesLastAges: false, Options.Solver: null or Engine.Highs };

    private bool IsOver => IsMet || limits.HasEnded;

    public Solution Solve()
    {
        // The tangents that the relaxation needs must be rows of the program before anything is made from it.
        if (model.HasCurvedRules)
        {
            FindTangents();
        }

        using var relaxation = new Relaxation(model);
        if (relaxation.Solve(forFirstPlan) != SolveStatus.Optimal || relaxation.Solution is not { } relaxed)
        {
            // The engine tells an unbounded relaxation with no plan from one that has.
            return Branch(long.MaxValue);
        }

        bound = relaxed.Bound;
        var search = new FixAndOptimise(model, limits);
        if (!SeeksProof)
        {
            FindFirstPlan(relaxed);
        }
        else if (model.Program.VariableCount <= SmallProgram)
        {
            FindFirstPlan(relaxed);
            Tighten(relaxation);
        }
        else
        {
            TightenWhile(relaxation, () =>
            {
                FindFirstPlan(relaxed);
                Sweep(search);
            });
        }

        if (best is null || !HasNeighbourhoods)
        {
            return IsOver ? Result() : Branch(long.MaxValue);
        }

        Improve(search);
        limits.Cancellation.ThrowIfCancellationRequested();
        return Result();
    }

    private void FindTangents()
    {
        List<int> integers = [.. model.Program.Integers];
        model.Program.Integers.Clear();
        using var engine = Engines.Open(model.Problem.Options.Solver);
        engine.SolveExactly(model, forFirstPlan);
        model.Program.Integers.AddRange(integers);
        columns = new(model.Program);
    }

    private void FindFirstPlan(Solution relaxed)
    {
        var first = new FirstPlan(model, forFirstPlan);
        foreach (var values in first.Candidates(relaxed))
        {
            Consider(values);
            if (IsOver)
            {
                return;
            }
        }

        if (!HasNeighbourhoods || HasFewChoices)
        {
            return;
        }

        var half = limits with { Deadline = Deadline.In(limits.Deadline.SecondsLeft / 2), Progress = null };
        if (!IsOver && Sketch.Lots(new SolvedModel(model, relaxed), half) is { } sketched)
        {
            Consider(
                new FirstPlan(model, best is null ? forFirstPlan : limits).Rounded(model.Program, relaxed, sketched)
            );
        }

        if (best is null)
        {
            Consider(first.Repaired(relaxed, forFirstPlan));
        }
    }

    private void Tighten(Relaxation relaxation)
    {
        if (IsOver)
        {
            return;
        }

        relaxation.Tighten(limits);
        Adopt(relaxation);
        if (!IsOver && relaxation is { Cuts.Count: > 0, Solution: { } tighter } && !HasFewChoices)
        {
            Consider(new FirstPlan(model, limits).Rounded(model.Program, tighter));
        }
    }

    /// <summary>
    /// The cuts take one core. Their bound counts only once the other work is done, whichever ends first.
    /// </summary>
    private void TightenWhile(Relaxation relaxation, Action work)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(limits.Cancellation);
        var tightening = Background.Run(() =>
        {
            relaxation.Tighten(limits with { Cancellation = stop.Token });
            return relaxation.Bound;
        });
        try
        {
            work();
            if (!IsMet)
            {
                tightening.GetAwaiter().GetResult();
                Adopt(relaxation);
            }
        }
        finally
        {
            stop.Cancel();
            Task.WaitAny(tightening);
        }
    }

    private void Adopt(Relaxation relaxation)
    {
        bound = Math.Min(bound, relaxation.Bound);
        tightened = relaxation.Tightened();
        Report();
    }

    /// <summary>
    /// Neighbourhoods while they gain; then a spell of branching on the whole, and larger neighbourhoods.
    /// </summary>
    private void Improve(FixAndOptimise search)
    {
        var proofIterations = 0L;
        var hasStalled = HasFewChoices;
        while (!IsOver)
        {
            if (hasStalled)
            {
                if (model.Problem.IsPreliminary && search.Work > 0)
                {
                    return;
                }

                var isNear = bound - Objective <= NearGap * Math.Abs(Objective) || search.Work == 0;
                var allowed = Math.Max(
                    2 * proofIterations,
                    isNear ? Math.Max(LeastProofIterations, search.Work) : search.Work / 8
                );
                if (isNear || search.Work > 16 * Math.Max(proofIterations, 10L * model.Program.RowCount))
                {
                    proofIterations = allowed;
                    if (Branch(allowed).Status == SolveStatus.Optimal)
                    {
                        return;
                    }
                }
            }

            var before = Objective;
            Sweep(search);
            hasStalled = Objective - before <= (SeeksProof ? 0.002 : 0.05) * (bound - before);
            search.Deepen(hasStalled);
        }
    }

    private double Objective => best?.Objective ?? double.NegativeInfinity;

    private void Sweep(FixAndOptimise search)
    {
        if (best is null || !HasNeighbourhoods || IsOver)
        {
            return;
        }

        search.Sweep(best, () =>
        {
            Report();
            return IsMet;
        });
    }

    /// <summary>The engine's own search of the whole program, from the best plan.</summary>
    private Solution Branch(long iterations)
    {
        var program = tightened ?? model.Program;
        program.Start = best?.Values;
        using var engine = Engines.Open(model.Problem.Options.Solver);
        var solution = engine.Solve(
            program,
            limits with
            {
                MostIterations = iterations,
                Progress = (found, limit) =>
                    limits.Progress?.Invoke(Math.Max(Objective, found), Math.Min(bound, limit)),
            }
        );
        if (solution.Found)
        {
            bound = Math.Min(bound, solution.Bound);
            Consider(solution.Values);
        }

        return best is null
            ? solution
            : Result() with
            {
                Status = solution.Status == SolveStatus.Optimal ? SolveStatus.Optimal : SolveStatus.Feasible,
            };
    }

    private void Consider(double[]? values)
    {
        if (values is not null && model.Program.ObjectiveAt(values) > Objective)
        {
            best = new BestSolution(columns, values);
            Report();
        }
    }

    private void Report() => limits.Progress?.Invoke(Objective, bound);

    private Solution Result() =>
        best is null
            ? new(SolveStatus.OutOfTime) { Bound = bound }
            : new(IsMet ? SolveStatus.Optimal : SolveStatus.Feasible)
            {
                Objective = best.Objective,
                Bound = bound,
                Values = best.Values,
            };
}
