using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results;

/// <summary>A row about one subject, such as a stock point, in one period.</summary>
/// <param name="Step">The period's position in the horizon.</param>
/// <param name="Index">The subject's position among its kind.</param>
internal readonly record struct PeriodRow<T>(Period Period, int Step, int Index, T Subject)
{
    /// <summary>This period's figure of a series; 0 if the series is left out or empty.</summary>
    public double Of(double[]? byPeriod) => byPeriod?.ElementAtOrDefault(Step) ?? 0;
}
