using System.Runtime.InteropServices;

namespace Planwright.Optimisation.Highs;

/// <summary>
/// The best bases of a few large programs, which all the engines of a process may share. Rows are known by their
/// coefficients, so a basis still fits after a few rows have come or gone, as when a start is made firm.
/// </summary>
internal sealed class BasisStore
{
    /// <summary>With fewer variables, a program is solved afresh in about a second.</summary>
    public const int WorthKeeping = 30_000;

    private const int MostKept = 4;

    /// <summary>The share of a program's rows that a basis must know.</summary>
    private const double LeastMatch = 0.98;

    private readonly List<Kept> latestFirst = [];

    public void Keep(LinearProgram program, Basis basis)
    {
        var rows = new Dictionary<(long, int), BasisStatus>(program.RowCount);
        foreach (var (key, status) in Keys(program).Zip(basis.Rows))
        {
            rows[key] = status;
        }

        var kept = new Kept(basis.Variables, rows);
        lock (latestFirst)
        {
            latestFirst.RemoveAll(other => other.Variables.Length == kept.Variables.Length);
            latestFirst.Insert(0, kept);
            if (latestFirst.Count > MostKept)
            {
                latestFirst.RemoveAt(MostKept);
            }
        }
    }

    /// <returns>Null if none fits. New rows start slack.</returns>
    public Basis? For(LinearProgram program)
    {
        Kept? kept;
        lock (latestFirst)
        {
            kept = latestFirst.Find(each => each.Variables.Length == program.VariableCount);
        }

        if (kept is null)
        {
            return null;
        }

        var keys = Keys(program).ToList();
        return keys.Count(kept.Rows.ContainsKey) < LeastMatch * keys.Count
            ? null
            : new(kept.Variables, [.. keys.Select(key => kept.Rows.GetValueOrDefault(key, BasisStatus.Basic))]);
    }

    /// <summary>
    /// A hash of each row, with how many earlier rows have the same. A collision can only cost pivots.
    /// </summary>
    private static IEnumerable<(long Hash, int Earlier)> Keys(LinearProgram program)
    {
        var counts = new Dictionary<long, int>(program.RowCount);
        for (var row = 0; row < program.RowCount; row++)
        {
            var hash = 0L;
            for (var entry = program.RowStarts[row]; entry < program.RowStarts[row + 1]; entry++)
            {
                hash = unchecked(1_000_003 * hash + program.EntryVariables[entry]);
                hash = unchecked(1_000_003 * hash + program.EntryCoefficients[entry].GetHashCode());
            }

            yield return (hash, CollectionsMarshal.GetValueRefOrAddDefault(counts, hash, out _)++);
        }
    }

    private sealed record Kept(BasisStatus[] Variables, Dictionary<(long, int), BasisStatus> Rows);
}
