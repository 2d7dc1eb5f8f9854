using static System.Runtime.InteropServices.CollectionsMarshal;

namespace Planwright.Optimisation.Highs;

/// <summary>
/// A program's coefficients, without its bounds and objective. Programs of one shape can start from each other's basis.
/// </summary>
internal sealed class MatrixSignature(LinearProgram program)
{
    private readonly int[] rowStarts = [.. program.RowStarts];
    private readonly int[] entryVariables = [.. program.EntryVariables];
    private readonly double[] entryCoefficients = [.. program.EntryCoefficients];

    public int VariableCount { get; } = program.VariableCount;

    public int RowCount => rowStarts.Length - 1;

    public bool IsSameAs(MatrixSignature other) =>
        VariableCount == other.VariableCount
        && rowStarts.SequenceEqual(other.rowStarts)
        && entryVariables.SequenceEqual(other.entryVariables)
        && entryCoefficients.SequenceEqual(other.entryCoefficients);

    /// <summary>Whether a continuous program has this shape, perhaps followed by more variables and rows.</summary>
    public bool Begins(LinearProgram other) =>
        other.Integers.Count == 0
        && other.VariableCount >= VariableCount
        && AsSpan(other.RowStarts).StartsWith(rowStarts)
        && AsSpan(other.EntryVariables).StartsWith(entryVariables)
        && AsSpan(other.EntryCoefficients).StartsWith(entryCoefficients);
}
