using Planwright.Contracts;
using Planwright.Contracts.Documents;

namespace Planwright.Evaluation.Backtesting;

/// <summary>The platform's own planner, asked about a past situation.</summary>
internal interface IPastPlanner
{
    /// <param name="forecastOnly">Whether to stop once the outlook is made.</param>
    /// <exception cref="PlanwrightException">The run failed.</exception>
    Task<PastPlan> PlanAsync(Situation situation, IReadOnlyDictionary<string, string> options, bool forecastOnly);
}

internal sealed record PastPlan(Outlook Outlook, Plan? Plan, Remarks Remarks);
