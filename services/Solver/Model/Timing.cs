using Planwright.Contracts.Documents;
using Planwright.Optimisation;

namespace Planwright.Solver.Model;

/// <summary>
/// Nodes of one period that must share a decision, because it is taken before they can be told apart.
/// </summary>
/// <param name="Node">Any one of them.</param>
/// <param name="Probability">Of them all together.</param>
internal readonly record struct DecisionPoint(Timing Timing, int Node, int Period, double Probability)
{
    public bool Includes(int node) => Timing.MomentOf(node) == Timing.MomentOf(Node);
}

/// <summary>
/// When something is decided: a division of the tree's nodes into moments. It makes non-anticipation hold by
/// construction.
/// </summary>
internal sealed class Timing
{
    private readonly int[] momentOfNode;

    private Timing(ScenarioTree tree, Func<int, int> knowledgeAt)
    {
        momentOfNode = new int[tree.Nodes.Count];
        var moments = new List<DecisionPoint>();
        foreach (var alike in Enumerable.Range(0, tree.Nodes.Count).GroupBy(knowledgeAt))
        {
            foreach (var node in alike)
            {
                momentOfNode[node] = moments.Count;
            }

            moments.Add(
                new DecisionPoint(
                    this,
                    alike.First(),
                    tree.Nodes[alike.First()].Period,
                    alike.Sum(node => tree.Nodes[node].Probability)
                )
            );
        }

        Moments = moments;
    }

    /// <summary>In order of period.</summary>
    public IReadOnlyList<DecisionPoint> Moments { get; }

    /// <summary>
    /// Decided on what the tree lets a start know. With two stages, that is now for the whole horizon.
    /// </summary>
    public static Timing Ahead(ScenarioTree tree, bool beforeOutput = false) =>
        new(tree, node => tree.InformationAt(node, beforeOutput));

    /// <summary>Decided once the period's demand is seen: recourse.</summary>
    public static Timing OnSight(ScenarioTree tree) => new(tree, node => node);

    public int MomentOf(int node) => momentOfNode[node];

    /// <summary>A quantity that depends on both varies as the later one does.</summary>
    public Timing OrLater(Timing other) => other.Moments.Count > Moments.Count ? other : this;

    public Quantity Define(Func<DecisionPoint, Linear> value) => new(this, [.. Moments.Select(value)]);
}
