using Planwright.Optimisation;

namespace Planwright.Solver.Model;

/// <summary>A decision, or something that follows from decisions, at each moment of its timing.</summary>
internal sealed class Quantity(Timing timing, Linear[] values)
{
    public Timing Timing => timing;

    public IReadOnlyList<DecisionPoint> Moments => timing.Moments;

    public Linear this[int node] => values[timing.MomentOf(node)];

    public Linear this[DecisionPoint moment] => this[moment.Node];

    public Quantity Times(double factor) => timing.Define(moment => factor * this[moment]);
}
