using Planwright.Contracts;
using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search;

/// <summary>
/// The gain from one more unit of each resource in each period. With setups, it holds while they stay as they are.
/// </summary>
internal static class CapacityPrices
{
    /// <summary>
    /// As a share of a capacity: enough for an engine to notice, and too little to pass the next kink.
    /// </summary>
    private const double Nudge = 1e-5;

    /// <returns>
    /// By resource and period. Null if they are not wanted, and for whole units, which have no rate of gain.
    /// </returns>
    public static double[][]? Of(SolvedModel solved, IEngine engine, SolveLimits limits)
    {
        var model = solved.Model;
        if (
            solved.Solution.Status != SolveStatus.Optimal
            || model.Problem is { PricesCapacity: false } or { Options.WholeUnits: true }
        )
        {
            return null;
        }

        var capacities = model.Limits.Where(entry => entry.Limit.Kind == LimitKind.Capacity).ToList();
        var duals = solved.Solution.RowDuals;
        if (capacities.Exists(capacity => duals[capacity.Row] > Solution.Dust))
        {
            duals = DualsOfMore(model.Program, capacities.ConvertAll(capacity => capacity.Row), engine, limits)
                ?? duals;
        }

        var prices = Grid.Of<double>(model.Network.Resources.Count, model.Tree.Periods);
        foreach (var (limit, row) in capacities.Where(capacity => duals[capacity.Row] > Solution.Dust))
        {
            prices[limit.Subject][limit.Period] += duals[row];
        }

        return prices;
    }

    /// <summary>
    /// Where capacity is just enough, a dual may be the loss from a unit less. A little more tells the two apart.
    /// </summary>
    private static double[]? DualsOfMore(LinearProgram program, List<int> rows, IEngine engine, SolveLimits limits)
    {
        var given = rows.ConvertAll(row => program.RowUpper[row]);
        foreach (var row in rows)
        {
            program.RowUpper[row] += Nudge * Math.Max(1, Math.Abs(program.RowUpper[row]));
        }

        var solution = engine.Solve(program, limits);
        foreach (var (row, upper) in rows.Zip(given))
        {
            program.RowUpper[row] = upper;
        }

        return solution.Status == SolveStatus.Optimal ? solution.RowDuals : null;
    }
}
