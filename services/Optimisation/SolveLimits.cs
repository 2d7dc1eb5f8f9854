using System.Diagnostics;

namespace Planwright.Optimisation;

/// <summary>
/// When to stop, and whom to tell on the way. One deadline spans every solve that shares these limits.
/// </summary>
internal sealed record SolveLimits(double Gap, Deadline Deadline, CancellationToken Cancellation)
{
    /// <summary>Hears the best objective and the bound of a mixed-integer search. Either may be infinite.</summary>
    public Action<double, double>? Progress { get; init; }

    /// <summary>
    /// The simplex iterations after which a mixed-integer search stops. Unlike the clock, they stop it at the same
    /// place every time.
    /// </summary>
    public long MostIterations { get; init; } = long.MaxValue;

    /// <summary>Whether the program is one of many small ones, for which an engine's dearer steps do not pay.</summary>
    public bool IsBrief { get; init; }

    public bool HasEnded => Deadline.SecondsLeft == 0 || Cancellation.IsCancellationRequested;

    /// <summary>Engines stop on an absolute gap of 1e-6 too, and their sums carry rounding.</summary>
    public bool IsMet(double objective, double bound) => bound - objective <= (Gap + 1e-9) * Math.Abs(objective) + 2e-6;
}

internal readonly record struct Deadline(long Timestamp)
{
    public double SecondsLeft => Math.Max(0, (double)(Timestamp - Stopwatch.GetTimestamp()) / Stopwatch.Frequency);

    public Deadline Plus(double seconds) => new(Timestamp + (long)(seconds * Stopwatch.Frequency));

    public static Deadline In(double seconds) => new(Stopwatch.GetTimestamp() + (long)(seconds * Stopwatch.Frequency));
}
