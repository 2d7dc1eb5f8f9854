namespace Planwright.Optimisation;

internal enum SolveStatus
{
    /// <summary>Within the asked gap.</summary>
    Optimal,

    /// <summary>Time or iterations ran out after a solution was found.</summary>
    Feasible,

    /// <summary>Time or iterations ran out before any solution was found.</summary>
    OutOfTime,
    Infeasible,
    Unbounded,
}

internal sealed record Solution(SolveStatus Status)
{
    /// <summary>A value or a dual that is smaller is an engine's rounding.</summary>
    public const double Dust = 1e-9;

    public double Objective { get; init; } = double.NegativeInfinity;

    public double Bound { get; init; } = double.PositiveInfinity;

    public double[] Values { get; init; } = [];

    /// <summary>
    /// The gain in objective per unit that a row's bound rises. Empty but at the optimum of a continuous program.
    /// </summary>
    public double[] RowDuals { get; init; } = [];

    /// <summary>As <see cref="RowDuals"/>, for the bounds of variables.</summary>
    public double[] ReducedCosts { get; init; } = [];

    /// <summary>The simplex iterations that it took, if the engine counts them.</summary>
    public long Iterations { get; init; }

    public bool Found => Status is SolveStatus.Optimal or SolveStatus.Feasible;

    public double this[Linear expression]
    {
        get
        {
            if (expression is Variable variable)
            {
                return Values[variable.Index];
            }

            var total = 0.0;
            var constant = expression.Flatten((index, coefficient) => total += coefficient * Values[index]);
            return total + constant;
        }
    }
}
