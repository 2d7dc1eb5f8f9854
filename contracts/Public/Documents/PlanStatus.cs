namespace Planwright.Contracts.Documents;

public enum PlanStatus
{
    /// <summary>Within the asked gap of a proven bound.</summary>
    Optimal,
    Feasible,
}
