using System.Numerics;

namespace Planwright.Optimisation.Trials;

/// <summary>
/// A vector with a bit for each place that may not be 0, so that those can be visited in order at little cost.
/// </summary>
internal sealed class SparseVector(int length)
{
    private readonly double[] values = new double[length];
    private readonly ulong[] marks = new ulong[(length + 63) / 64];

    public double this[int place] => values[place];

    public void Add(int place, double value)
    {
        values[place] += value;
        marks[place >> 6] |= 1UL << place;
    }

    public void Set(int place, double value)
    {
        values[place] = value;
        marks[place >> 6] |= 1UL << place;
    }

    public void Remove(int place)
    {
        values[place] = 0;
        marks[place >> 6] &= ~(1UL << place);
    }

    public void AddMultiple(double factor, SparseMatrix matrix, int line)
    {
        var places = matrix.Places(line);
        var entries = matrix.Values(line);
        for (var entry = 0; entry < places.Length; entry++)
        {
            Add(places[entry], factor * entries[entry]);
        }
    }

    /// <summary>The first marked place after this one; −1 if there is none.</summary>
    public int After(int place)
    {
        var word = (place + 1) >> 6;
        var bits = word < marks.Length ? marks[word] & (ulong.MaxValue << (place + 1)) : 0;
        while (bits == 0 && ++word < marks.Length)
        {
            bits = marks[word];
        }

        return bits == 0 ? -1 : (word << 6) + BitOperations.TrailingZeroCount(bits);
    }

    /// <summary>The last marked place before this one; −1 if there is none.</summary>
    public int Before(int place)
    {
        var word = (place - 1) >> 6;
        var bits = word >= 0 ? marks[word] & (ulong.MaxValue >> (63 - ((place - 1) & 63))) : 0;
        while (bits == 0 && --word >= 0)
        {
            bits = marks[word];
        }

        return bits == 0 ? -1 : (word << 6) + BitOperations.Log2(bits);
    }

    public void Clear()
    {
        for (var word = 0; word < marks.Length; word++)
        {
            for (var bits = marks[word]; bits != 0; bits &= bits - 1)
            {
                values[(word << 6) + BitOperations.TrailingZeroCount(bits)] = 0;
            }

            marks[word] = 0;
        }
    }

    public Enumerator GetEnumerator() => new(marks);

    /// <summary>Visits the marked places in order. It may miss those that are marked meanwhile.</summary>
    internal struct Enumerator(ulong[] marks)
    {
        private int word = -1;
        private ulong bits;

        public int Current { get; private set; }

        public bool MoveNext()
        {
            while (bits == 0)
            {
                if (++word == marks.Length)
                {
                    return false;
                }

                bits = marks[word];
            }

            Current = (word << 6) + BitOperations.TrailingZeroCount(bits);
            bits &= bits - 1;
            return true;
        }
    }
}
