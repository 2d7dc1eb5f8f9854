using System.Runtime.InteropServices;
using Planwright.Contracts.Options;
using static Planwright.Common.Optimisation.Highs.HighsLibrary;

namespace Planwright.Common.Optimisation.Highs;

internal sealed class HighsEngine : IEngine
{
    private const string ChooseSimplex = "0";
    private const string DualSimplex = "1";

    /// <summary>From about this many variables, an interior point and a crossover reach a first basis sooner than the simplex method.</summary>
    private const int LargeProgram = 200_000;

    private readonly HighsModel model = new();

    /// <summary>Simplex iterations of the last solve.</summary>
    public int Iterations => Highs_getIntInfoValue(model.Handle, "simplex_iteration_count", out var count) == Error ? 0 : count;

    public Engine NameFor(LinearProgram program) => Engine.Highs;

    public Solution Solve(LinearProgram program, SolveLimits limits)
    {
        var warm = model.Load(program);
        model.Set("mip_rel_gap", limits.Gap);

        // From a basis, HiGHS chooses primal simplex after a change of objective, and dual after a change of bounds.
        model.Set("simplex_strategy", warm ? ChooseSimplex : DualSimplex);
        model.Set("solver", !warm && program is { Integers: [], VariableCount: >= LargeProgram } ? "ipm" : "choose");
        var status = Run(limits);
        if (warm && !Enum.IsDefined(status))
        {
            // A stale basis can be numerically hopeless where a fresh start is not.
            _ = Highs_clearSolver(model.Handle);
            model.Set("simplex_strategy", DualSimplex);
            status = Run(limits);
        }

        return status switch
        {
            ModelStatus.Optimal => Read(program, SolveStatus.Optimal),
            ModelStatus.TimeLimit => HasSolution() ? Read(program, SolveStatus.Feasible) : new(SolveStatus.OutOfTime),
            ModelStatus.Infeasible => new(SolveStatus.Infeasible),
            ModelStatus.Unbounded => new(SolveStatus.Unbounded),
            ModelStatus.UnboundedOrInfeasible => TellApart(program, limits),
            _ => throw new InvalidOperationException($"HiGHS ended with model status {status}."),
        };
    }

    public void Dispose() => model.Dispose();

    [UnmanagedCallersOnly]
    private static unsafe void OnPause(int kind, nint message, nint state, int* interrupt, nint context)
    {
        var limits = GCHandle<SolveLimits>.FromIntPtr(context).Target;
        *interrupt = limits.Cancellation.IsCancellationRequested ? 1 : 0;
        if (kind == MipInterrupt)
        {
            limits.Progress?.Invoke(*Highs_getCallbackDataOutItem(state, "mip_primal_bound"), *Highs_getCallbackDataOutItem(state, "mip_dual_bound"));
        }
    }

    private unsafe ModelStatus Run(SolveLimits limits)
    {
        limits.Cancellation.ThrowIfCancellationRequested();

        // The time limit counts every run since the clocks were zeroed.
        _ = Highs_zeroAllClocks(model.Handle);
        model.Set("time_limit", limits.Deadline.SecondsLeft);
        using var context = new GCHandle<SolveLimits>(limits);
        _ = Highs_setCallback(model.Handle, &OnPause, GCHandle<SolveLimits>.ToIntPtr(context));
        foreach (var kind in (ReadOnlySpan<int>)[SimplexInterrupt, InteriorPointInterrupt, MipInterrupt])
        {
            _ = Highs_startCallback(model.Handle, kind);
        }

        // Whatever went wrong shows in the model status.
        _ = Highs_run(model.Handle);
        limits.Cancellation.ThrowIfCancellationRequested();
        return Highs_getModelStatus(model.Handle);
    }

    /// <summary>With no objective a program cannot be unbounded, so it is then either solved or infeasible.</summary>
    private Solution TellApart(LinearProgram program, SolveLimits limits)
    {
        _ = Highs_changeColsCostByRange(model.Handle, 0, program.VariableCount - 1, new double[program.VariableCount]);
        return new(Run(limits) switch
        {
            ModelStatus.Optimal => SolveStatus.Unbounded,
            ModelStatus.TimeLimit => SolveStatus.OutOfTime,
            _ => SolveStatus.Infeasible,
        });
    }

    private bool HasSolution() =>
        Highs_getIntInfoValue(model.Handle, "primal_solution_status", out var status) != Error && status == FeasibleSolution;

    private Solution Read(LinearProgram program, SolveStatus status)
    {
        var (values, reducedCosts, rowDuals) = (new double[program.VariableCount], new double[program.VariableCount], new double[program.RowCount]);
        _ = Highs_getSolution(model.Handle, values, reducedCosts, new double[program.RowCount], rowDuals);
        var solution = new Solution(status) { Objective = Highs_getObjectiveValue(model.Handle), Values = values };
        if (program.Integers.Count > 0)
        {
            return Highs_getDoubleInfoValue(model.Handle, "mip_dual_bound", out var bound) == Error ? solution : solution with { Bound = bound };
        }

        return status == SolveStatus.Optimal
            ? solution with { Bound = solution.Objective, RowDuals = rowDuals, ReducedCosts = reducedCosts }
            : solution;
    }
}
