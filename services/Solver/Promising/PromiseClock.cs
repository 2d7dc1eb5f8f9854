using Planwright.Optimisation;

namespace Planwright.Solver.Promising;

/// <summary>
/// Somebody waits for the answer, so a search among whole lots gets only a part of the time limit. A relaxation has no
/// answer short of its end, and may take all of it.
/// </summary>
internal sealed class PromiseClock(double timeLimit, CancellationToken cancellation)
{
    private const double ShareForLots = 0.05;
    private const double ShareForCost = 0.01;

    public SolveLimits ForRelaxation() => Within(1, gap: 0);

    public SolveLimits ForLots(double gap) => Within(ShareForLots, gap);

    public SolveLimits ForCost(double gap) => Within(ShareForCost, gap);

    private SolveLimits Within(double share, double gap) => new(gap, Deadline.In(share * timeLimit), cancellation);
}
