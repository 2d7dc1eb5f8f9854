namespace Planwright.Optimisation.Highs;

/// <summary>How a run ended, in HiGHS's own numbers. Any other number is a failure.</summary>
internal enum ModelStatus
{
    /// <summary>The program has no variables.</summary>
    Empty = 6,
    Optimal = 7,
    Infeasible = 8,
    UnboundedOrInfeasible = 9,
    Unbounded = 10,
    TimeLimit = 13,
    Interrupt = 17,
}
