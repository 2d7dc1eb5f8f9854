using Planwright.Contracts.Supply;
using static Planwright.Evaluation.Explaining.PlanFacts;

namespace Planwright.Evaluation.Explaining;

/// <summary>Finds the material that a market waits for: one that is used up before more of it can arrive.</summary>
/// <param name="firstArrivals">By stock point, as <see cref="EarliestArrivals.FirstArrivals"/> gives them.</param>
internal sealed class LateMaterials(PlanFacts facts, int[] firstArrivals)
{
    /// <summary>
    /// The material that holds a market up the longest, and the first period in which it no longer does.
    /// </summary>
    /// <param name="behind">The operations that the market depends on.</param>
    /// <param name="toMarket">By stock point: the periods that its stock takes to reach the market.</param>
    public (int Point, int Until)? Find(Market market, IEnumerable<int> behind, int[] toMarket) =>
        behind
            .SelectMany(operation => facts.Network.Operations[operation].Inputs, (_, input) => input.Point)
            .Distinct()
            .Where(point => !market.Points.Contains(point) && WaitsOnItsOwn(point) && IsUsedUp(point))
            .Select(point => ((int Point, int Until)?)(point, firstArrivals[point] + toMarket[point]))
            .MaxBy(late => (late!.Value.Until, toMarket[late.Value.Point]));

    private bool WaitsOnItsOwn(int point) =>
        facts.Graph.Sources[point].Any()
        && facts.Graph.Sources[point].All(source => facts.Network.Operations[source].LeadPeriods > 0);

    private bool IsUsedUp(int point) =>
        firstArrivals[point] > 0 && facts.Evaluation.Stock[point].Closing.Low[firstArrivals[point] - 1] <= Negligible;
}
