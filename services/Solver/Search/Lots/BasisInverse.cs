namespace Planwright.Solver.Search.Lots;

/// <summary>
/// The inverse of a simplex basis, held in full: with a row for each limit and product, it is too small to be worth
/// factoring.
/// </summary>
internal sealed class BasisInverse(int size)
{
    /// <summary>Column by column.</summary>
    private readonly double[] cells = new double[size * size];

    private readonly double[] scratch = new double[size];

    public void CopyFrom(BasisInverse other) => other.cells.CopyTo(cells, 0);

    /// <summary>
    /// Inverts afresh, by Gauss-Jordan elimination with partial pivoting. That puts the basis in a new order.
    /// </summary>
    /// <returns>False if the basis is singular.</returns>
    public bool Invert(MasterColumn[] basis)
    {
        Array.Clear(cells);
        for (var row = 0; row < size; row++)
        {
            cells[row * size + row] = 1;
        }

        var placed = new MasterColumn?[size];
        var image = new double[size];
        foreach (var column in basis)
        {
            Times(column, image);
            var place = -1;
            var largest = 1e-11;
            for (var row = 0; row < size; row++)
            {
                (place, largest) =
                    placed[row] is null && Math.Abs(image[row]) > largest
                        ? (row, Math.Abs(image[row]))
                        : (place, largest);
            }

            if (place < 0)
            {
                return false;
            }

            Exchange(place, image);
            placed[place] = column;
        }

        placed.CopyTo(basis, 0);
        return true;
    }

    public void Times(MasterColumn column, Span<double> image)
    {
        Array.Clear(scratch);
        column.AddTo(scratch);
        Times(scratch, image);
    }

    public void Times(ReadOnlySpan<double> vector, Span<double> image)
    {
        image.Clear();
        for (var index = 0; index < size; index++)
        {
            if (vector[index] != 0)
            {
                DenseVector.Add(image, vector[index], cells.AsSpan(index * size, size));
            }
        }
    }

    /// <summary>One row, which is valid until the next call of any method.</summary>
    public ReadOnlySpan<double> Row(int row)
    {
        for (var index = 0; index < size; index++)
        {
            scratch[index] = cells[index * size + row];
        }

        return scratch;
    }

    /// <summary>Puts the column with this image in place of the one at <paramref name="row"/>.</summary>
    public void Exchange(int row, ReadOnlySpan<double> image)
    {
        for (var index = 0; index < size; index++)
        {
            var column = cells.AsSpan(index * size, size);
            if (column[row] != 0)
            {
                var factor = column[row] / image[row];
                DenseVector.Add(column, -factor, image);
                column[row] = factor;
            }
        }
    }
}
