namespace Planwright.Optimisation.Decomposition;

/// <summary>A part as a program of its own, with its entries in the links kept beside it.</summary>
internal sealed record Subprogram(
    ProgramPart Part,
    LinearProgram Program,
    List<(int Link, int Variable, double Coefficient)> LinkEntries
)
{
    /// <summary>
    /// At wrong prices, a variable that only a link limits could pay without end. So it gets a bound, far beyond the
    /// quantities that <see cref="ScalingFactors"/> leave to an engine.
    /// </summary>
    private const double Reach = 1e9;

    /// <returns>One for each block, and last the shared part.</returns>
    public static List<Subprogram> Split(LinearProgram whole, BlockStructure structure)
    {
        var places = new (Subprogram Owner, int Index)[whole.VariableCount];
        var subprograms = structure
            .Blocks.Append(structure.Shared)
            .Select(part => new Subprogram(part, new(), []))
            .ToList();
        foreach (var subprogram in subprograms)
        {
            var (part, program, _) = subprogram;
            part.Variables.ForEach(variable => places[variable] = (subprogram, program.CopyVariable(whole, variable)));
            part.Rows.ForEach(row => program.CopyRow(whole, row, variable => places[variable].Index));
        }

        foreach (var (link, row) in structure.Links.Index())
        {
            for (var entry = whole.RowStarts[row]; entry < whole.RowStarts[row + 1]; entry++)
            {
                var (owner, index) = places[whole.EntryVariables[entry]];
                owner.LinkEntries.Add((link, index, whole.EntryCoefficients[entry]));
                owner.Program.Upper[index] = Math.Min(owner.Program.Upper[index], Reach);
            }
        }

        return subprograms;
    }
}
