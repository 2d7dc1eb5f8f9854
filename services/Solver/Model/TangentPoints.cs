namespace Planwright.Solver.Model;

/// <summary>
/// The points at which tangents have been needed so far. They outlive a model, so that the next one starts with them.
/// </summary>
internal sealed class TangentPoints
{
    private readonly Dictionary<object, List<double[]>> byRule = [];
    private readonly List<(object Key, double[] Point)> inOrder = [];

    public int Added => inOrder.Count;

    /// <summary>
    /// In the order that they were found, so that a model built again has the rows of the last one, and starts warm.
    /// </summary>
    public IReadOnlyList<(object Key, double[] Point)> All => inOrder;

    /// <returns>
    /// False if the point is known: the engine's tolerance, and not a missing tangent, is then what lets the breach
    /// stand.
    /// </returns>
    public bool Add(IConvexConstraint rule, double[] point)
    {
        var known = byRule.TryGetValue(rule.Key, out var points) ? points : byRule[rule.Key] = [];
        if (
            known.Any(other =>
                other.Zip(point).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-9 * (1 + Math.Abs(pair.First)))
            )
        )
        {
            return false;
        }

        known.Add(point);
        inOrder.Add((rule.Key, point));
        return true;
    }
}
