namespace Planwright.Optimisation;

// == builds a constraint here, so it has nothing to do with Equals.
#pragma warning disable CS0660, CS0661

/// <summary>
/// An immutable linear expression. Arithmetic only links nodes, which a program flattens when it takes them.
/// </summary>
internal abstract class Linear
{
    public static Linear Zero { get; } = new Constant(0);

    public static implicit operator Linear(double value) => value == 0 ? Zero : new Constant(value);

    /// <summary>
    /// Grow a long sum as <c>sum + term</c>: the other way round, flattening it would overflow the stack.
    /// </summary>
    public static Linear operator +(Linear left, Linear right) => new Weighted(1, left, 1, right);

    public static Linear operator -(Linear left, Linear right) => new Weighted(1, left, -1, right);

    public static Linear operator *(double factor, Linear term) =>
        factor == 0 ? Zero : new Weighted(factor, term, 0, Zero);

    public static Constraint operator <=(Linear left, Linear right) => new(left - right, double.NegativeInfinity, 0);

    public static Constraint operator >=(Linear left, Linear right) => new(left - right, 0, double.PositiveInfinity);

    public static Constraint operator ==(Linear left, Linear right) => new(left - right, 0, 0);

    [Obsolete("A linear program cannot require two quantities to differ.", error: true)]
    public static Constraint operator !=(Linear left, Linear right) => throw new NotSupportedException();

    /// <summary>
    /// Hands over each variable with its coefficient, perhaps more than once, and returns the constant term.
    /// </summary>
    public double Flatten(Action<int, double> term)
    {
        var constant = 0.0;
        Flatten(this, 1, term, ref constant);
        return constant;
    }

    /// <summary>A long sum is a deep chain on the left, so only the right is left to recursion.</summary>
    private static void Flatten(Linear node, double factor, Action<int, double> term, ref double constant)
    {
        while (node is Weighted sum)
        {
            Flatten(sum.Right, factor * sum.RightFactor, term, ref constant);
            node = sum.Left;
            factor = factor * sum.LeftFactor;
        }

        if (node is Variable variable)
        {
            term(variable.Index, factor);
        }
        else
        {
            constant += factor * ((Constant)node).Value;
        }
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
