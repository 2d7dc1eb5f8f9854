namespace Planwright.Contracts.Documents;

/// <summary>A plan that stands beside the main one.</summary>
internal sealed record Alternative(string Name, Plan Plan)
{
    public const string Deterministic = "deterministic";
    public const string Held = "deterministic targets held";
    public const string Free = "free targets";
    public const string Point = "point";

    public double? Limit { get; init; }

    /// <summary>Its first-stage decisions, with the most profitable recourse.</summary>
    public Plan? Replayed { get; init; }
}
