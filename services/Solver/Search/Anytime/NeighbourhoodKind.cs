namespace Planwright.Solver.Search.Anytime;

/// <summary>How the operations of a neighbourhood hang together.</summary>
internal enum Relation
{
    /// <summary>One supplies the other.</summary>
    Bill,

    /// <summary>They load the same resource.</summary>
    Resource,

    /// <summary>Either.</summary>
    Both,
}

/// <summary>A shape of neighbourhood.</summary>
/// <param name="periods">The length of its window.</param>
internal sealed class NeighbourhoodKind(Relation relation, int periods, double size)
{
    public Relation Relation => relation;

    public int Periods => periods;

    /// <summary>How many whole-number variables it frees.</summary>
    public double Size { get; set; } = size;

    public Payoff Payoff { get; } = new();
}
