namespace Planwright.Common.Optimisation;

// == builds a constraint here, so it has nothing to do with Equals.
#pragma warning disable CS0660, CS0661

/// <summary>An immutable linear expression. Arithmetic only links nodes; a program flattens them once, when it takes the expression.</summary>
internal abstract class Linear
{
    public static Linear Zero { get; } = new Constant(0);

    public static implicit operator Linear(double value) => value == 0 ? Zero : new Constant(value);

    public static Linear operator +(Linear left, Linear right) => new Weighted(1, left, 1, right);

    public static Linear operator -(Linear left, Linear right) => new Weighted(1, left, -1, right);

    public static Linear operator *(double factor, Linear term) => factor == 0 ? Zero : new Weighted(factor, term, 0, Zero);

    public static Constraint operator <=(Linear left, Linear right) => new(left - right, double.NegativeInfinity, 0);

    public static Constraint operator >=(Linear left, Linear right) => new(left - right, 0, double.PositiveInfinity);

    public static Constraint operator ==(Linear left, Linear right) => new(left - right, 0, 0);

    [Obsolete("A linear program cannot require two quantities to differ.", error: true)]
    public static Constraint operator !=(Linear left, Linear right) => throw new NotSupportedException();

    /// <summary>Hands over each variable with its coefficient, perhaps more than once, and returns the constant term.</summary>
    public double Flatten(Action<int, double> term)
    {
        var constant = 0.0;

        // A long sum is a deep chain, which recursion would overflow the stack on.
        var pending = new Stack<(Linear Node, double Factor)>();
        pending.Push((this, 1));
        while (pending.TryPop(out var next))
        {
            switch (next.Node)
            {
                case Variable variable:
                    term(variable.Index, next.Factor);
                    break;
                case Constant number:
                    constant += next.Factor * number.Value;
                    break;
                case Weighted sum:
                    pending.Push((sum.Left, next.Factor * sum.LeftFactor));
                    pending.Push((sum.Right, next.Factor * sum.RightFactor));
                    break;
            }
        }

        return constant;
    }

    private sealed class Constant(double value) : Linear
    {
        public double Value => value;
    }

    private sealed class Weighted(double leftFactor, Linear left, double rightFactor, Linear right) : Linear
    {
        public double LeftFactor => leftFactor;

        public Linear Left => left;

        public double RightFactor => rightFactor;

        public Linear Right => right;
    }
}

#pragma warning restore CS0660, CS0661

internal sealed class Variable(int index) : Linear
{
    public int Index => index;
}

internal readonly record struct Constraint(Linear Expression, double Lower, double Upper);

internal static class LinearSums
{
    /// <summary>Named apart from LINQ's Sum, which would also accept a lambda that gives numbers.</summary>
    public static Linear Total<T>(this IEnumerable<T> source, Func<T, Linear> term)
    {
        Linear? total = null;
        foreach (var element in source)
        {
            total = total is null ? term(element) : total + term(element);
        }

        return total ?? Linear.Zero;
    }
}
