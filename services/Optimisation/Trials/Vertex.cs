namespace Planwright.Optimisation.Trials;

/// <summary>Where the simplex method stands. It can be copied, and so gone back to.</summary>
internal sealed class Vertex(int variables, int rows)
{
    public double[] Values { get; } = new double[variables];

    public double[] ReducedCosts { get; } = new double[variables];

    /// <summary>The way in which a variable can leave its bound: 1 or −1, and 0 if it is basic or fixed.</summary>
    public sbyte[] Directions { get; } = new sbyte[variables];

    /// <summary>Each variable's place in <see cref="Basic"/>, or −1.</summary>
    public int[] Places { get; } = new int[variables];

    /// <summary>Of each basic variable: the squared length of its row of the basis's inverse.</summary>
    public double[] Weights { get; } = new double[variables];

    public int[] Basic { get; } = new int[rows];

    /// <summary>No solution costs less, and this one costs as much once it keeps its bounds.</summary>
    public double Cost { get; set; }

    public void CopyTo(Vertex other)
    {
        Values.AsSpan().CopyTo(other.Values);
        ReducedCosts.AsSpan().CopyTo(other.ReducedCosts);
        Directions.AsSpan().CopyTo(other.Directions);
        Places.AsSpan().CopyTo(other.Places);
        Weights.AsSpan().CopyTo(other.Weights);
        Basic.AsSpan().CopyTo(other.Basic);
        other.Cost = Cost;
    }
}
