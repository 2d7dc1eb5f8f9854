using Planwright.Optimisation;

namespace Planwright.Solver.Model;

/// <summary>A step in the balance of perishable stock. A model lists them in the order in which they happen.</summary>
internal abstract record AgeMovement;

/// <summary>A quantity that is taken out of stock of several ages.</summary>
/// <param name="User">The stock point itself, or the operation that ships from it.</param>
/// <param name="Ages">The first to expire comes first.</param>
internal sealed record StockIssue(
    int Point,
    object User,
    DecisionPoint Moment,
    Linear Quantity,
    IReadOnlyList<IssuedAge> Ages
) : AgeMovement;

internal sealed record IssuedAge(Variable Taken, Linear Available)
{
    public Linear Left => Available - Taken;
}

/// <summary>What is left of one age at a period's end.</summary>
internal sealed record AgeBalance(Variable Left, Linear Value) : AgeMovement;
