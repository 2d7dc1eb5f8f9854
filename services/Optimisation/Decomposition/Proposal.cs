namespace Planwright.Optimisation.Decomposition;

/// <summary>
/// A solution of one block, as the master sees it: what it earns, and how much it takes of each link that it reaches.
/// </summary>
internal sealed record Proposal(double Gain, int[] Links, double[] Uses)
{
    /// <summary>What is left of its gain once it has paid for its uses.</summary>
    public double NetGain(double[] prices) => Gain - Links.Zip(Uses, (link, use) => prices[link] * use).Sum();
}
