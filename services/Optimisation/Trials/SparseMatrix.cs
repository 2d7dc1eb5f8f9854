namespace Planwright.Optimisation.Trials;

/// <summary>A matrix that is written one line after another. A line may be a row or a column.</summary>
internal sealed class SparseMatrix
{
    private int[] starts = new int[16];
    private int[] places = new int[16];
    private double[] values = new double[16];

    public int Lines { get; private set; }

    public int Entries { get; private set; }

    public ReadOnlySpan<int> Places(int line) => places.AsSpan(starts[line], starts[line + 1] - starts[line]);

    public ReadOnlySpan<double> Values(int line) => values.AsSpan(starts[line], starts[line + 1] - starts[line]);

    public void Add(int place, double value)
    {
        Reserve(Entries + 1);
        places[Entries] = place;
        values[Entries++] = value;
    }

    public void EndLine()
    {
        if (Lines + 2 > starts.Length)
        {
            Array.Resize(ref starts, 2 * starts.Length);
        }

        starts[++Lines] = Entries;
    }

    public void Truncate(int lines)
    {
        Lines = lines;
        Entries = starts[lines];
    }

    public void Renumber(int[] newPlaces)
    {
        for (var entry = 0; entry < Entries; entry++)
        {
            places[entry] = newPlaces[places[entry]];
        }
    }

    /// <summary>Becomes another matrix with rows and columns exchanged.</summary>
    public void Transpose(SparseMatrix source, int lines)
    {
        Reserve(source.Entries);
        starts = starts.Length < lines + 2 ? new int[lines + 2] : starts;
        Array.Clear(starts);
        Lines = lines;
        Entries = source.Entries;
        for (var entry = 0; entry < Entries; entry++)
        {
            starts[source.places[entry] + 2]++;
        }

        for (var line = 0; line < lines; line++)
        {
            starts[line + 2] += starts[line + 1];
        }

        for (var line = 0; line < source.Lines; line++)
        {
            for (var entry = source.starts[line]; entry < source.starts[line + 1]; entry++)
            {
                var at = starts[source.places[entry] + 1]++;
                places[at] = line;
                values[at] = source.values[entry];
            }
        }
    }

    private void Reserve(int entries)
    {
        if (entries > places.Length)
        {
            Array.Resize(ref places, 2 * entries);
            Array.Resize(ref values, 2 * entries);
        }
    }
}
