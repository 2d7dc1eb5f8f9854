namespace Planwright.Contracts;

internal static class Ranking
{
    /// <summary>
    /// A solver's figure to about seven digits. The last ones depend on where it started, and must not decide between
    /// equals.
    /// </summary>
    public static float AsRank(this double figure) => (float)figure;
}
