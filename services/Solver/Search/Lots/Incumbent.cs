using Planwright.Optimisation;

namespace Planwright.Solver.Search.Lots;

/// <summary>The best plan so far, which all the trees of a search share.</summary>
internal sealed class Incumbent(LotProblem problem, double gap)
{
    /// <summary>By lot.</summary>
    private readonly double[] made = new double[problem.Lots.Length];

    private double cost = double.PositiveInfinity;

    public bool Exists => double.IsFinite(cost);

    public double Objective => problem.Ceiling - cost;

    /// <summary>
    /// Only a plan that costs less than this is worth searching for. The margin keeps rounding from reopening the gap.
    /// </summary>
    public double Cutoff => Exists ? cost - 0.999 * gap * Math.Abs(Objective) : problem.HopelessCost;

    public bool Runs(int lot) => made[lot] > 0;

    /// <summary>Takes a master solution whose setups are all whole, and which is below the cutoff.</summary>
    public void Take(LotMasterProblem master, double[] setUp)
    {
        cost = master.Cost;
        master.Average(run => setUp[run.Lot] > 0.5 ? run.Quantity : 0, made);
    }

    /// <summary>The program's starts and setups, from which settling works out the rest.</summary>
    public double[] Values(LinearProgram program)
    {
        var values = new double[program.VariableCount];
        foreach (var (lot, quantity) in problem.Lots.Zip(made).Where(each => each.Second > 0))
        {
            values[lot.Start] = quantity;
            if (lot.SetUp is { } setUp)
            {
                values[setUp] = 1;
            }
        }

        return values;
    }
}
