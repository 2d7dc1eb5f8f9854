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
public sealed record Explanation(ExplanationKind Kind, string Subject, double Money, string Text);
