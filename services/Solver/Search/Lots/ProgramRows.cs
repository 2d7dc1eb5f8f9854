using Planwright.Optimisation;

namespace Planwright.Solver.Search.Lots;

/// <summary>A program's rows, found by variable and ticked off as a reader accounts for them.</summary>
internal sealed class ProgramRows
{
    private readonly LinearProgram program;
    private readonly List<int>[] byVariable;
    private readonly bool[] taken;

    public ProgramRows(LinearProgram program)
    {
        this.program = program;
        taken = new bool[program.RowCount];
        byVariable = [.. program.Lower.Select(_ => new List<int>())];
        for (var row = 0; row < program.RowCount; row++)
        {
            foreach (var variable in Entries(row).Keys)
            {
                byVariable[variable].Add(row);
            }
        }
    }

    /// <summary>The rows that a variable is in, in the order in which they were stated.</summary>
    public List<int> Of(int variable) => byVariable[variable];

    /// <summary>Whether its own bounds let a variable be any quantity.</summary>
    public bool IsFree(int variable) =>
        program.Lower[variable] == 0 && double.IsPositiveInfinity(program.Upper[variable]);

    /// <summary>Coefficients by variable.</summary>
    public Dictionary<int, double> Entries(int row) =>
        program
            .EntriesOf(row)
            .Where(entry => program.EntryCoefficients[entry] != 0)
            .ToDictionary(entry => program.EntryVariables[entry], entry => program.EntryCoefficients[entry]);

    public Dictionary<int, double> Take(int row)
    {
        taken[row] = true;
        return Entries(row);
    }

    public IEnumerable<int> Left() => Enumerable.Range(0, taken.Length).Where(IsLeft);

    public bool IsLeft(int row) => !taken[row];
}
