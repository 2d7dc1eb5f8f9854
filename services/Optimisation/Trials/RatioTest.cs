namespace Planwright.Optimisation.Trials;

/// <summary>
/// Chooses the variable that enters the basis in a dual pivot. It passes those that can go to their other bound
/// instead (Fourer 1994), and among near ties takes the largest pivot (Harris 1973).
/// </summary>
internal sealed class RatioTest(double[] lower, double[] upper)
{
    private const double SmallestPivot = 1e-7;
    private const double Tolerance = 1e-9;

    private readonly (int Variable, double Rate, double Room)[] candidates = new (int, double, double)[lower.Length];

    /// <summary>The variables that the last choice sends to their other bound.</summary>
    public List<int> Flips { get; } = [];

    /// <param name="row">Of the leaving variable, in the present basis.</param>
    /// <param name="excess">
    /// By how much that variable is above its upper bound, or (if negative) below its lower.
    /// </param>
    /// <returns>−1 if nothing can bring it within its bounds.</returns>
    public int Choose(Vertex vertex, SparseVector row, double excess)
    {
        var count = 0;
        var sign = Math.Sign(excess);
        foreach (var variable in row)
        {
            var direction = vertex.Directions[variable];
            var rate = sign * direction * row[variable];
            if (rate > SmallestPivot)
            {
                candidates[count++] = (variable, rate, Math.Max(0, direction * vertex.ReducedCosts[variable]));
            }
        }

        Flips.Clear();
        var left = Math.Abs(excess);
        while (count > 0)
        {
            var step = double.PositiveInfinity;
            foreach (var (_, rate, room) in candidates.AsSpan(0, count))
            {
                step = room + Tolerance < step * rate ? (room + Tolerance) / rate : step;
            }

            var passed = Flips.Count;
            var best = (Variable: -1, Rate: 0.0);
            var kept = 0;
            foreach (var candidate in candidates.AsSpan(0, count))
            {
                if (candidate.Room > step * candidate.Rate * (1 + 1e-12))
                {
                    candidates[kept++] = candidate;
                    continue;
                }

                Flips.Add(candidate.Variable);
                left -= candidate.Rate * (upper[candidate.Variable] - lower[candidate.Variable]);
                best = candidate.Rate > best.Rate ? (candidate.Variable, candidate.Rate) : best;
            }

            if (left <= DualSimplex.Tolerance)
            {
                Flips.RemoveRange(passed, Flips.Count - passed);
                return best.Variable;
            }

            count = kept;
        }

        return -1;
    }
}
