namespace Planwright.Benchmarks;

/// <summary>The lines that every benchmark prints alike.</summary>
internal static class Report
{
    private const int LabelWidth = 46;

    public static void Side(string what, Cost cost) => Console.WriteLine($"{what,-LabelWidth}{cost}");

    /// <summary>How many times <paramref name="second"/> the cost of <paramref name="first"/> is.</summary>
    public static void Ratio(string what, Cost first, Cost second) =>
        Console.WriteLine(
            $"{what,-LabelWidth}{first.ProcessorSeconds / second.ProcessorSeconds,9:0.00} ×"
                + $"{first.Seconds / second.Seconds,23:0.00} ×{first.PeakBytes / second.PeakBytes,20:0.0} ×"
        );

    /// <exception cref="InvalidOperationException">
    /// They differ by more than <paramref name="tolerance"/> of their size.
    /// </exception>
    public static void Agreement(string what, double one, double other, double tolerance = 1e-7)
    {
        var difference = Math.Abs(one - other) / Math.Max(1, Math.Abs(other));
        Console.WriteLine(
            difference <= tolerance
                ? $"{what} agree: {one:N2} and {other:N2}, {difference:0e0} apart."
                : throw new InvalidOperationException($"{what} differ: {one} and {other}.")
        );
    }

    /// <summary>
    /// Two searches that stop short of the optimum agree if neither's objective is above the other's bound.
    /// </summary>
    public static void Consistency((double Objective, double Bound) one, (double Objective, double Bound) other)
    {
        var figures =
            $"{one.Objective:N1} with a bound of {one.Bound:N1}, and {other.Objective:N1} with {other.Bound:N1}";
        var best = Math.Max(one.Objective, other.Objective);
        Console.WriteLine(
            best <= Math.Min(one.Bound, other.Bound) + 1e-7 * Math.Abs(best)
                ? $"The answers agree: {figures}."
                : throw new InvalidOperationException($"One answer beats the other's bound: {figures}.")
        );
    }
}
