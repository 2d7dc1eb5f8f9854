using Planwright.Contracts;
using Planwright.Optimisation;

namespace Planwright.Solver.Search;

internal static class SolveFailures
{
    /// <summary>
    /// Why a search that met no conflict has no answer. With time to spare, rounding has defeated it.
    /// </summary>
    public static PlanwrightException Explain(string what, Deadline deadline) =>
        new(
            FailureKind.OutOfTime,
            deadline.SecondsLeft < 1
                ? $"{what} within the time limit. Raise --time-limit, or use fewer scenarios."
                : $"{what}, since the solver could not reach the precision that it needs. "
                    + $"Try another --solver, or a wider limit."
        );
}
