using Planwright.Optimisation;

namespace Planwright.Solver.Search.Anytime;

/// <summary>
/// The best solution of a program so far. Every change is checked against the rows that it touches, so no search can
/// spoil it.
/// </summary>
internal sealed class BestSolution(ColumnIndex columns, double[] values)
{
    public ColumnIndex Columns => columns;

    public double[] Values => values;

    public double Objective { get; private set; } = columns.Program.ObjectiveAt(values);

    /// <summary>Takes new values of some variables if they keep every row, and gain.</summary>
    public bool TryChange(int[] variables, double[] proposed)
    {
        var program = columns.Program;
        var changes = new List<(int Variable, double Old, double New)>();
        foreach (var (index, variable) in variables.Index())
        {
            var value = columns.IsWhole(variable) ? Math.Round(proposed[index]) : proposed[index];
            if (value != values[variable])
            {
                changes.Add((variable, values[variable], value));
            }
        }

        var gain = changes.Sum(change => program.Objective[change.Variable] * (change.New - change.Old));
        if (!IsGain(gain))
        {
            return false;
        }

        changes.ForEach(change => values[change.Variable] = change.New);
        if (!columns.RowsOf(changes.Select(change => change.Variable)).All(row => program.Keeps(row, values)))
        {
            changes.ForEach(change => values[change.Variable] = change.Old);
            return false;
        }

        Objective += gain;
        return true;
    }

    /// <summary>Whether it is more than rounding.</summary>
    public bool IsGain(double gain) => gain > 1e-6 + 1e-10 * Math.Abs(Objective);

    public LinearProgram Around(int[] free) => RestrictedProgram.Of(columns, free, values, Objective);
}
