namespace Planwright.Contracts;

/// <summary>Comparisons that allow for an engine's rounding. A number that is not one exceeds everything.</summary>
internal static class Tolerances
{
    /// <summary>The share of a limit from which it counts as reached.</summary>
    public const double Full = 1 - Tolerance;

    /// <summary>Ten times the engines' own tolerance, relative to the quantities involved.</summary>
    private const double Tolerance = 1e-6;

    public static bool Exceeds(double quantity, double? limit, double scale = 0) =>
        limit is { } most && !(quantity <= most + Tolerance * (1 + Math.Max(scale, Math.Abs(most))));

    public static bool Differs(double quantity, double? wanted) =>
        wanted is { } exact && (Exceeds(quantity, exact) || Exceeds(exact, quantity));

    /// <summary>How far one quantity is above another, unless that is only rounding.</summary>
    public static double Excess(double quantity, double over) =>
        quantity - over > 1e-11 * Math.Abs(quantity) ? quantity - over : 0;
}
