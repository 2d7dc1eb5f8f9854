namespace Planwright.Optimisation.Trials;

/// <summary>
/// An order in which to factor a basis with little fill. A plan's basis is nearly triangular, so most columns are
/// alone in a row, or have only one row left, once the earlier ones are gone.
/// </summary>
internal sealed class PivotOrder(SparseMatrix columns, int size)
{
    private readonly SparseMatrix byColumn = new();
    private readonly SparseMatrix byRow = new();
    private readonly int[] columnCounts = new int[size];
    private readonly int[] rowCounts = new int[size];
    private readonly Queue<int> singles = new();
    private readonly List<(int Variable, int Row)> order = [];

    /// <summary>How many of the columns that had no row of their own have an entry in this one.</summary>
    public int CountOf(int row) => rowCounts[row];

    /// <returns>Each variable with its pivot's row, which is −1 where it is left to the factoring.</returns>
    public List<(int Variable, int Row)> Of(int[] basic)
    {
        byColumn.Truncate(0);
        foreach (var variable in basic)
        {
            foreach (var row in columns.Places(variable))
            {
                byColumn.Add(row, 0);
            }

            byColumn.EndLine();
        }

        byRow.Transpose(byColumn, size);
        for (var line = 0; line < size; line++)
        {
            columnCounts[line] = byColumn.Places(line).Length;
            rowCounts[line] = byRow.Places(line).Length;
        }

        order.Clear();
        Peel(byColumn, columnCounts, byRow, rowCounts, (column, row) => order.Add((basic[column], row)));
        Peel(byRow, rowCounts, byColumn, columnCounts, (row, column) => order.Add((basic[column], row)));
        var rest = Enumerable.Range(0, size).Where(column => columnCounts[column] >= 0);
        order.AddRange(rest.OrderBy(column => columnCounts[column]).Select(column => (basic[column], -1)));
        return order;
    }

    /// <summary>
    /// Takes out each line that has one entry left, with the line that crosses it there. Their counts become −1.
    /// </summary>
    private void Peel(
        SparseMatrix lines,
        int[] counts,
        SparseMatrix crossing,
        int[] crossingCounts,
        Action<int, int> take
    )
    {
        for (var line = 0; line < size; line++)
        {
            if (counts[line] == 1)
            {
                singles.Enqueue(line);
            }
        }

        while (singles.TryDequeue(out var line))
        {
            foreach (var other in lines.Places(line))
            {
                if (counts[line] == 1 && crossingCounts[other] >= 0)
                {
                    take(line, other);
                    counts[line] = crossingCounts[other] = -1;
                    foreach (var touched in crossing.Places(other))
                    {
                        if (counts[touched] > 0 && --counts[touched] == 1)
                        {
                            singles.Enqueue(touched);
                        }
                    }
                }
            }
        }
    }
}
