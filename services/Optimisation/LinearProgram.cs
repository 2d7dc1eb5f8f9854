using System.Runtime.InteropServices;

namespace Planwright.Optimisation;

/// <summary>A linear or mixed-integer maximisation, in the row-wise arrays that engines load.</summary>
internal sealed class LinearProgram
{
    // Where each variable's coefficient was last written, so that a row can merge repeats without a search.
    private readonly List<int> lastEntry = [];

    public List<double> Lower { get; } = [];

    public List<double> Upper { get; } = [];

    public List<double> Objective { get; } = [];

    public double ObjectiveConstant { get; private set; }

    /// <summary>The variables that must be whole numbers.</summary>
    public List<int> Integers { get; } = [];

    /// <summary>The variables that stay near 1 however large the quantities are.</summary>
    public HashSet<int> Ratios { get; } = [];

    public List<double> RowLower { get; } = [];

    public List<double> RowUpper { get; } = [];

    /// <summary>Where each row's entries begin, and last where they all end.</summary>
    public List<int> RowStarts { get; } = [0];

    public List<int> EntryVariables { get; } = [];

    public List<double> EntryCoefficients { get; } = [];

    /// <summary>A solution, by variable, from which a mixed-integer search may start.</summary>
    public double[]? Start { get; set; }

    public int VariableCount => Lower.Count;

    public int RowCount => RowLower.Count;

    public Variable AddVariable(double lower = 0, double upper = double.PositiveInfinity, bool integer = false)
    {
        if (integer)
        {
            Integers.Add(VariableCount);
        }

        Lower.Add(lower);
        Upper.Add(upper);
        Objective.Add(0);
        lastEntry.Add(-1);
        return new Variable(VariableCount - 1);
    }

    /// <summary>
    /// Whether a variable is neither a ratio nor a setup. A setup is told by its bounds, as it may be relaxed or fixed.
    /// </summary>
    public bool IsQuantity(int variable) => (Lower[variable] < 0 || Upper[variable] > 1) && !Ratios.Contains(variable);

    public Variable AddRatio()
    {
        Ratios.Add(VariableCount);
        return AddVariable();
    }

    /// <returns>The row's number, under which a solution has its dual.</returns>
    public int Require(Constraint constraint)
    {
        var rowStart = RowStarts[^1];
        var constant = constraint.Expression.Flatten(
            (variable, coefficient) =>
            {
                if (lastEntry[variable] >= rowStart)
                {
                    EntryCoefficients[lastEntry[variable]] += coefficient;
                    return;
                }

                lastEntry[variable] = EntryVariables.Count;
                EntryVariables.Add(variable);
                EntryCoefficients.Add(coefficient);
            }
        );
        EndRow(constraint.Lower - constant, constraint.Upper - constant);
        return RowCount - 1;
    }

    /// <summary>Adds a continuous variable of another program, with its bounds and its gain.</summary>
    /// <returns>Its number here.</returns>
    public int CopyVariable(LinearProgram source, int variable)
    {
        var index = AddVariable(source.Lower[variable], source.Upper[variable]).Index;
        Objective[index] = source.Objective[variable];
        return index;
    }

    /// <summary>Adds a row of another program, whose variables have other numbers here.</summary>
    public void CopyRow(LinearProgram source, int row, Func<int, int> numberHere)
    {
        for (var entry = source.RowStarts[row]; entry < source.RowStarts[row + 1]; entry++)
        {
            EntryVariables.Add(numberHere(source.EntryVariables[entry]));
            EntryCoefficients.Add(source.EntryCoefficients[entry]);
        }

        EndRow(source.RowLower[row], source.RowUpper[row]);
    }

    /// <summary>A program that can be changed while this one stays as it is.</summary>
    public LinearProgram Copy()
    {
        var copy = new LinearProgram { ObjectiveConstant = ObjectiveConstant };
        copy.lastEntry.AddRange(lastEntry);
        copy.Lower.AddRange(Lower);
        copy.Upper.AddRange(Upper);
        copy.Objective.AddRange(Objective);
        copy.Integers.AddRange(Integers);
        copy.Ratios.UnionWith(Ratios);
        copy.RowLower.AddRange(RowLower);
        copy.RowUpper.AddRange(RowUpper);
        copy.RowStarts.AddRange(RowStarts.Skip(1));
        copy.EntryVariables.AddRange(EntryVariables);
        copy.EntryCoefficients.AddRange(EntryCoefficients);
        return copy;
    }

    /// <summary>A copy in which no variable has to be whole.</summary>
    public LinearProgram Relaxed()
    {
        var copy = Copy();
        copy.Integers.Clear();
        return copy;
    }

    /// <summary>Ends a row whose entries were added to the lists directly, each variable at most once.</summary>
    public void EndRow(double lower, double upper)
    {
        RowStarts.Add(EntryVariables.Count);
        RowLower.Add(lower);
        RowUpper.Add(upper);
    }

    public double ObjectiveAt(double[] values)
    {
        var total = ObjectiveConstant;
        for (var variable = 0; variable < VariableCount; variable++)
        {
            total += Objective[variable] * values[variable];
        }

        return total;
    }

    /// <summary>Whether these values keep a row, but for what an engine's rounding leaves.</summary>
    public bool Keeps(int row, double[] values)
    {
        var sum = 0.0;
        var size = 0.0;
        for (var entry = RowStarts[row]; entry < RowStarts[row + 1]; entry++)
        {
            var term = EntryCoefficients[entry] * values[EntryVariables[entry]];
            sum += term;
            size += Math.Abs(term);
        }

        var tolerance = 1e-6 + 1e-10 * size;
        return sum >= RowLower[row] - tolerance && sum <= RowUpper[row] + tolerance;
    }

    /// <summary>A row's places in <see cref="EntryVariables"/> and <see cref="EntryCoefficients"/>.</summary>
    public IEnumerable<int> EntriesOf(int row) => Enumerable.Range(RowStarts[row], RowStarts[row + 1] - RowStarts[row]);

    public ReadOnlySpan<int> VariablesIn(int row) =>
        CollectionsMarshal.AsSpan(EntryVariables)[RowStarts[row]..RowStarts[row + 1]];

    public void AddToObjective(Linear gain) =>
        ObjectiveConstant += gain.Flatten((variable, coefficient) => Objective[variable] += coefficient);

    public void ReplaceObjective(Linear gain)
    {
        CollectionsMarshal.AsSpan(Objective).Clear();
        ObjectiveConstant = 0;
        AddToObjective(gain);
    }

    /// <summary>
    /// Leaves only the solutions that are as good as <paramref name="optimum"/>, ready for a second objective to choose
    /// among them. By complementary slackness, those are the ones that stay at every bound whose dual is not zero.
    /// </summary>
    public void KeepOnlyOptima(Solution optimum)
    {
        Pin(Lower, Upper, optimum.ReducedCosts);
        Pin(RowLower, RowUpper, optimum.RowDuals);

        static void Pin(List<double> lower, List<double> upper, double[] duals)
        {
            for (var index = 0; index < duals.Length; index++)
            {
                var bound = duals[index] > 0 ? upper[index] : lower[index];
                if (Math.Abs(duals[index]) > Solution.Dust && double.IsFinite(bound))
                {
                    lower[index] = upper[index] = bound;
                }
            }
        }
    }
}
