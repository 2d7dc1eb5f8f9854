namespace Planwright.Contracts.Documents;

public enum ExplanationKind
{
    Shortage,
    Capacity,
    EarlyStock,
    Change,
}

/// <summary>Something that a planner should know about a plan, and why it is so.</summary>
/// <param name="Subject">The item, resource or operation.</param>
/// <param name="Money">What is at stake, by which explanations are ranked.</param>
public sealed record Explanation(ExplanationKind Kind, string Subject, double Money, string Text)
{
    /// <summary>One of <see cref="ExplanationTopics"/>, where that says more than the kind. More may come.</summary>
    public string? Topic { get; init; }
}

public static class ExplanationTopics
{
    /// <summary>
    /// Its money was found by solving again. That of any other explanation of capacity only ranks it.
    /// </summary>
    public const string CapacityGain = "capacity-gain";

    public const string Expiry = "expiry";
    public const string LateOrder = "late-order";
}
