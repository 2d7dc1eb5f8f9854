using System.Globalization;
using Planwright.Contracts;
using static System.Runtime.InteropServices.CollectionsMarshal;
using static Planwright.Common.Optimisation.Highs.HighsLibrary;

namespace Planwright.Common.Optimisation.Highs;

/// <summary>
/// A program loaded in HiGHS. Loading one that has the same coefficients, with other bounds, another objective or more rows,
/// keeps the basis. So a caller gets a warm start simply by building its program again.
/// </summary>
internal sealed class HighsModel : IDisposable
{
    private int variableCount = -1;
    private int[] rowStarts = [];
    private int[] entryVariables = [];
    private double[] entryCoefficients = [];

    public HighsModel()
    {
        Handle = IsAvailable
            ? Highs_create()
            : throw RunFailedException.BadInput("HiGHS does not load on this machine. Leave out --solver, or use glop or scip.");
        Set("output_flag", "false");

        // One thread gives the same answer every time, and HiGHS allows only one value of this in a process.
        Set("threads", "1");
    }

    public nint Handle { get; }

    /// <returns>Whether the last basis still stands.</returns>
    public bool Load(LinearProgram program)
    {
        var warm = program.Integers.Count == 0 && Extends(program);
        if (warm)
        {
            Update(program);
        }
        else
        {
            Replace(program);
        }

        variableCount = program.Integers.Count == 0 ? program.VariableCount : -1;
        (rowStarts, entryVariables, entryCoefficients) = ([.. program.RowStarts], [.. program.EntryVariables], [.. program.EntryCoefficients]);
        return warm;
    }

    public void Set(string option, string value) => Check(Highs_setStringOptionValue(Handle, option, value), $"set {option} to {value}");

    public void Set(string option, double value) => Set(option, value.ToString("R", CultureInfo.InvariantCulture));

    public void Dispose() => Highs_destroy(Handle);

    private static void Check(int status, string action)
    {
        if (status == Error)
        {
            throw new InvalidOperationException($"HiGHS could not {action}.");
        }
    }

    private bool Extends(LinearProgram program) =>
        program.VariableCount == variableCount
        && AsSpan(program.RowStarts).StartsWith(rowStarts)
        && AsSpan(program.EntryVariables).StartsWith(entryVariables)
        && AsSpan(program.EntryCoefficients).StartsWith(entryCoefficients);

    private void Replace(LinearProgram program)
    {
        var integrality = new int[program.VariableCount];
        program.Integers.ForEach(variable => integrality[variable] = 1);
        Check(
            Highs_passMip(
                Handle, program.VariableCount, program.RowCount, program.EntryVariables.Count, RowWise, Maximise, program.ObjectiveConstant,
                AsSpan(program.Objective), AsSpan(program.Lower), AsSpan(program.Upper), AsSpan(program.RowLower), AsSpan(program.RowUpper),
                AsSpan(program.RowStarts), AsSpan(program.EntryVariables), AsSpan(program.EntryCoefficients),
                integrality),
            "load the model, whose numbers may span too many orders of magnitude");
    }

    private void Update(LinearProgram program)
    {
        var (rows, entries) = (rowStarts.Length - 1, entryVariables.Length);
        if (program.RowCount > rows)
        {
            var starts = Grid.Row(program.RowCount - rows, row => program.RowStarts[rows + row] - entries);
            Check(
                Highs_addRows(
                    Handle, starts.Length, AsSpan(program.RowLower)[rows..], AsSpan(program.RowUpper)[rows..],
                    program.EntryVariables.Count - entries, starts,
                    AsSpan(program.EntryVariables)[entries..], AsSpan(program.EntryCoefficients)[entries..]),
                "add rows");
        }

        Check(Highs_changeObjectiveOffset(Handle, program.ObjectiveConstant), "change the objective");
        Check(Highs_changeColsCostByRange(Handle, 0, variableCount - 1, AsSpan(program.Objective)), "change the objective");
        Check(Highs_changeColsBoundsByRange(Handle, 0, variableCount - 1, AsSpan(program.Lower), AsSpan(program.Upper)), "change bounds");
        Check(Highs_changeRowsBoundsByRange(Handle, 0, rows - 1, AsSpan(program.RowLower), AsSpan(program.RowUpper)), "change rows");
    }
}
