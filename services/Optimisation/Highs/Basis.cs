namespace Planwright.Optimisation.Highs;

/// <summary>A vertex of a program, from which the simplex method can go on.</summary>
internal sealed record Basis(BasisStatus[] Variables, BasisStatus[] Rows)
{
    /// <summary>
    /// The same vertex in a program that has gained variables, which start at their bound, and rows, which start slack.
    /// </summary>
    public Basis ExtendedTo(LinearProgram program) =>
        new(
            [.. Variables, .. Enumerable.Repeat(BasisStatus.AtLower, program.VariableCount - Variables.Length)],
            [.. Rows, .. Enumerable.Repeat(BasisStatus.Basic, program.RowCount - Rows.Length)]
        );
}
