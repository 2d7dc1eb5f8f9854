using Planwright.Optimisation;

namespace Planwright.Solver.Search.Lots;

/// <summary>
/// Counts a search's work. Every decision but when to stop goes by this count, so that it is the same on every machine.
/// </summary>
internal sealed class WorkCounter(SolveLimits limits)
{
    public long Pivots { get; private set; }

    public bool IsOutOfTime => limits.Deadline.SecondsLeft == 0;

    /// <returns>Whether there is time for it.</returns>
    /// <exception cref="OperationCanceledException">The limits' token was cancelled.</exception>
    public bool StartPivot()
    {
        limits.Cancellation.ThrowIfCancellationRequested();
        Pivots++;
        return !IsOutOfTime;
    }
}
