using Planwright.Contracts;
using Planwright.Contracts.Documents;

namespace Planwright.Evaluation.Backtesting;

/// <summary>The platform's own planner, asked about a past situation.</summary>
internal interface IBacktestPlanner
{
    /// <param name="forecastOnly">Whether to stop once the uncertainty model is made.</param>
    /// <exception cref="PlanwrightException">The run failed.</exception>
    Task<BacktestPlan> PlanAsync(
        BacktestSnapshot snapshot,
        IReadOnlyDictionary<string, string> options,
        bool forecastOnly
    );
}

internal sealed record BacktestPlan(UncertaintyModel Uncertainty, Plan? Plan, Diagnostics Diagnostics);
