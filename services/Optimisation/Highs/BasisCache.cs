namespace Planwright.Optimisation.Highs;

/// <summary>
/// The last bases of a few shapes, since a study goes back and forth between a model and its variations.
/// </summary>
internal sealed class BasisCache
{
    private const int MostKept = 4;

    private readonly List<(MatrixSignature Shape, Basis Basis)> latestFirst = [];

    public void Keep(MatrixSignature shape, Basis basis)
    {
        latestFirst.RemoveAll(kept => kept.Shape.IsSameAs(shape));
        latestFirst.Insert(0, (shape, basis));
        if (latestFirst.Count > MostKept)
        {
            latestFirst.RemoveAt(MostKept);
        }
    }

    /// <summary>
    /// The basis that covers most of the program's rows. One that covers under half is no better than a fresh start.
    /// </summary>
    public Basis? For(LinearProgram program) =>
        latestFirst
            .Where(kept => 2 * kept.Shape.RowCount >= program.RowCount && kept.Shape.Begins(program))
            .Select(kept => kept.Basis)
            .MaxBy(basis => basis.Rows.Length)
            ?.ExtendedTo(program);
}
