using Planwright.Contracts;
using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Anytime;

/// <summary>
/// First plans that need no relaxation. All starts are given, so what is left to solve falls apart by stock point.
/// </summary>
internal sealed class QuickPlan(PlanModel model, SolveLimits limits)
{
    /// <summary>
    /// With more whole-number variables than this, a relaxation takes longer than anybody should wait.
    /// </summary>
    private const int ManyChoices = 8000;

    /// <summary>Whether the model is that large, and has one start for each operation and period.</summary>
    public static bool Suits(PlanModel model) =>
        model.Program.Integers.Count > ManyChoices
        && model is { HasCurvedRules: false, Families: [], Tree.Shortfalls: [] }
        && model.Starts.TrueForAll(starts => starts.Moments.Count == model.Tree.Periods);

    /// <summary>Each is by variable, and is made only when it is asked for.</summary>
    public IEnumerable<double[]> Candidates(ColumnIndex columns) =>
        Schedules().Select(starts => Completed(columns, starts)).OfType<double[]>();

    /// <param name="columns">Of the model's program, perhaps with more variables after its own.</param>
    /// <param name="starts">By operation and period.</param>
    /// <returns>Null if they break a rule.</returns>
    public double[]? Completed(ColumnIndex columns, double[][] starts)
    {
        var program = columns.Program;
        var given = Given(starts);
        var values = Grid.Row(program.VariableCount, given.GetValueOrDefault);
        int[] free = [.. Enumerable.Range(0, values.Length).Where(variable => !given.ContainsKey(variable))];
        var rest = RestrictedProgram.Of(columns, free, values, program.ObjectiveAt(values));
        if (
            rest.Integers.Count > 0
            || BranchingSolver.Solve(rest, limits) is not { Status: SolveStatus.Optimal } solution
        )
        {
            return null;
        }

        foreach (var (number, variable) in free.Index())
        {
            values[variable] = solution.Values[number];
        }

        return
            Enumerable.Range(0, program.RowCount).All(row => program.Keeps(row, values))
            && program.Integers.TrueForAll(variable => double.IsInteger(values[variable]))
            ? values
            : null;
    }

    private IEnumerable<double[][]> Schedules()
    {
        var problem = model.Problem;
        var route = model.Tree.Scenarios[0].Nodes;
        if (problem.KnownStarts is { } known)
        {
            yield return Array.ConvertAll(known, starts => Array.ConvertAll(route, node => starts[node]));
        }

        var fresh = LotSchedule.For(problem);
        if (problem.PreviousStarts is { } previous)
        {
            var continued = Grid.Of(fresh.Length, route.Length, (operation, period) =>
                previous[operation][period] ?? fresh[operation][period]
            );
            yield return FeasibleStarts.Of(problem, continued);
        }

        yield return fresh;
    }

    private Dictionary<int, double> Given(double[][] starts)
    {
        var given = new Dictionary<int, double>();
        foreach (var (index, operation) in model.Network.Operations.Index())
        {
            foreach (var moment in model.Starts[index].Moments)
            {
                var start = starts[index][moment.Period];
                var lot = start - model.Problem.Schedule.Ordered[index][moment.Period];
                Raise(model.FirmStarts[index][moment], start);
                Raise(model.SetUp.GetValueOrDefault(index)?[moment], start > 0 ? 1 : 0);
                Raise(model.ExtraLots.GetValueOrDefault(index)?[moment], lot > Solution.Dust ? 1 : 0);
                Raise(model.Packs.GetValueOrDefault(index)?[moment], Math.Round(lot / operation.LotMultiple ?? 0));
            }
        }

        return given;

        void Raise(Linear? term, double value)
        {
            if (term is Variable { Index: var variable })
            {
                given[variable] = Math.Max(value, given.GetValueOrDefault(variable));
            }
        }
    }
}
