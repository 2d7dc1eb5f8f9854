namespace Planwright.Optimisation;

/// <summary>A program read by variable: the rows that each one is in, and whether it must be whole.</summary>
internal sealed class ColumnIndex
{
    private readonly int[] starts;
    private readonly int[] rows;
    private readonly bool[] isWhole;

    public ColumnIndex(LinearProgram program)
    {
        Program = program;
        isWhole = new bool[program.VariableCount];
        program.Integers.ForEach(variable => isWhole[variable] = true);
        starts = new int[program.VariableCount + 1];
        program.EntryVariables.ForEach(variable => starts[variable + 1]++);
        for (var variable = 0; variable < program.VariableCount; variable++)
        {
            starts[variable + 1] += starts[variable];
        }

        rows = new int[program.EntryVariables.Count];
        int[] next = [.. starts];
        for (var row = 0; row < program.RowCount; row++)
        {
            foreach (var variable in program.VariablesIn(row))
            {
                rows[next[variable]++] = row;
            }
        }
    }

    public LinearProgram Program { get; }

    public bool IsWhole(int variable) => isWhole[variable];

    public ReadOnlySpan<int> RowsOf(int variable) => rows.AsSpan(starts[variable]..starts[variable + 1]);

    /// <summary>The rows that any of these variables is in, in order.</summary>
    public int[] RowsOf(IEnumerable<int> variables)
    {
        var found = new HashSet<int>();
        foreach (var variable in variables)
        {
            foreach (var row in RowsOf(variable))
            {
                found.Add(row);
            }
        }

        int[] sorted = [.. found];
        Array.Sort(sorted);
        return sorted;
    }
}
