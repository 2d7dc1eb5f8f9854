namespace Planwright.Solver.Search.Lots;

/// <summary>
/// Answers questions about all the columns of a <see cref="LotMasterProblem"/> without ever listing them.
/// </summary>
internal sealed class ColumnPricing(LotProblem problem)
{
    private const double SmallestPivot = 1e-8;
    private const double Tolerance = 1e-11;

    private readonly WagnerWhitin[] planners =
    [
        .. problem.Products.Select((_, product) => new WagnerWhitin(problem, product)),
    ];
    private readonly double[] moved = new double[problem.Rows];

    /// <summary>Each limit's unused hours, and then all overtime.</summary>
    public CapacitySlack[] Hours { get; } =
    [
        .. problem.Capacity.Select((_, limit) => new CapacitySlack(limit, limit, 1, double.PositiveInfinity, 0)),
        .. problem.Overtime.Select(
            (more, index) => new CapacitySlack(problem.Capacity.Length + index, more.Limit, -1, more.Most, more.Cost)
        ),
    ];

    /// <returns>Each product's best plan if the limits were lifted, or null if some product has none.</returns>
    public ProductPlan[]? Unlimited(SetupChoice[] choices) =>
        planners.All(planner => double.IsFinite(planner.Solve(new double[problem.Rows], choices)))
            ? Array.ConvertAll(planners, planner => planner.Plan())
            : null;

    /// <summary>
    /// The Lagrangian bound. It holds at any prices, so no rounding in the simplex method that led to them can spoil
    /// it.
    /// </summary>
    public double Bound(double[] duals, SetupChoice[] choices)
    {
        var bound = 0.0;
        for (var limit = 0; limit < problem.Capacity.Length; limit++)
        {
            moved[limit] = Math.Min(0, duals[limit]);
            bound += moved[limit] * problem.Capacity[limit];
        }

        foreach (var overtime in problem.Overtime)
        {
            bound += overtime.Most * Math.Min(0, overtime.Cost + moved[overtime.Limit]);
        }

        foreach (var planner in planners)
        {
            bound += planner.Solve(moved, choices);
        }

        return bound;
    }

    /// <summary>
    /// The dual ratio test: how far the duals can move before a column outside the basis becomes worth taking, and
    /// which.
    /// </summary>
    /// <returns>No column if they can move all of <paramref name="step"/>.</returns>
    public (MasterColumn? Entering, double Step) FirstToPay(
        double[] duals,
        double[] direction,
        double step,
        SetupChoice[] choices,
        SlackStatus[] standings
    )
    {
        MasterColumn? entering = null;
        foreach (var hours in Hours)
        {
            if (standings[hours.Index] != SlackStatus.InBasis)
            {
                Shortens(hours, standings[hours.Index] == SlackStatus.AtMost ? -1 : 1);
            }
        }

        Move();
        for (var product = 0; product < planners.Length && step > 0; product++)
        {
            // Newton's method (Dinkelbach, 1967): a plan that pays at the end of the step cuts it back to where that
            // plan breaks even.
            var planner = planners[product];
            var row = problem.Capacity.Length + product;
            while (
                planner.Solve(moved, choices) < moved[row] - Tolerance * (1 + Math.Abs(moved[row]))
                && Shortens(planner.Plan(), 1)
            )
            {
                Move();
            }
        }

        return (entering, step);

        bool Shortens(MasterColumn column, double sign)
        {
            var rate = sign * column.Dot(direction);
            if (
                rate > SmallestPivot
                && Math.Max(0, sign * (column.Cost - column.Dot(duals))) / rate is var breakEven
                && breakEven < step
            )
            {
                entering = column;
                step = breakEven;
                return true;
            }

            return false;
        }

        void Move()
        {
            duals.CopyTo(moved, 0);
            DenseVector.Add(moved, step, direction);
        }
    }
}

/// <summary>Where a column of <see cref="CapacitySlack"/> stands in the simplex method.</summary>
internal enum SlackStatus : byte
{
    AtZero,
    InBasis,
    AtMost,
}
