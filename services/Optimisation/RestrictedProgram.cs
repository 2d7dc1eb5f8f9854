namespace Planwright.Optimisation;

/// <summary>
/// Some variables of a program as a small program of their own, in which all the others stand at given values. Its
/// objective is that of the whole.
/// </summary>
internal static class RestrictedProgram
{
    /// <param name="free">The variables to keep, which are numbered in this order.</param>
    /// <param name="values">A solution of the whole, which becomes the start.</param>
    /// <param name="objective">Of that solution.</param>
    public static LinearProgram Of(ColumnIndex whole, int[] free, double[] values, double objective)
    {
        var source = whole.Program;
        var part = new LinearProgram { Start = Array.ConvertAll(free, variable => values[variable]) };
        var numbers = new Dictionary<int, int>(free.Length);
        foreach (var variable in free)
        {
            var number = numbers[variable] = part.CopyVariable(source, variable);
            objective -= source.Objective[variable] * values[variable];
            if (whole.IsWhole(variable))
            {
                part.Integers.Add(number);
            }

            if (source.Ratios.Contains(variable))
            {
                part.Ratios.Add(number);
            }
        }

        part.AddToObjective(objective);
        foreach (var row in whole.RowsOf(free))
        {
            AddRow(part, source, row, numbers, values);
        }

        return part;
    }

    private static void AddRow(
        LinearProgram part,
        LinearProgram source,
        int row,
        Dictionary<int, int> numbers,
        double[] values
    )
    {
        var standing = 0.0;
        for (var entry = source.RowStarts[row]; entry < source.RowStarts[row + 1]; entry++)
        {
            if (numbers.TryGetValue(source.EntryVariables[entry], out var number))
            {
                part.EntryVariables.Add(number);
                part.EntryCoefficients.Add(source.EntryCoefficients[entry]);
            }
            else
            {
                standing += source.EntryCoefficients[entry] * values[source.EntryVariables[entry]];
            }
        }

        part.EndRow(source.RowLower[row] - standing, source.RowUpper[row] - standing);
    }
}
