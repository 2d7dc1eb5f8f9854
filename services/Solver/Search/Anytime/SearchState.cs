using Planwright.Optimisation;

namespace Planwright.Solver.Search.Anytime;

/// <summary>Where a search stands: its best plan, and the bound that no plan can beat.</summary>
internal sealed class SearchState(LinearProgram program, SolveLimits limits)
{
    public ColumnIndex Columns => field ??= new(program);

    public BestSolution? Best { get; private set; }

    public double Bound { get; private set; } = double.PositiveInfinity;

    public double Objective => Best?.Objective ?? double.NegativeInfinity;

    public bool IsMet => Best is not null && limits.IsMet(Objective, Bound);

    public void Consider(double[]? values)
    {
        if (values is not null && program.ObjectiveAt(values) > Objective)
        {
            Best = new BestSolution(Columns, values);
            Report();
        }
    }

    public void Limit(double bound)
    {
        Bound = Math.Min(Bound, bound);
        Report();
    }

    /// <summary>It may be told of a better plan or bound that the search has not yet taken in.</summary>
    public void Report(double objective = double.NegativeInfinity, double bound = double.PositiveInfinity) =>
        limits.Progress?.Invoke(Math.Max(Objective, objective), Math.Min(Bound, bound));

    public Solution Result() =>
        Best is null
            ? new(SolveStatus.OutOfTime) { Bound = Bound }
            : new(IsMet ? SolveStatus.Optimal : SolveStatus.Feasible)
            {
                Objective = Objective,
                Bound = Bound,
                Values = Best.Values,
            };
}
