using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using static Planwright.Evaluation.Explaining.PlanFacts;

namespace Planwright.Evaluation.Explaining;

/// <summary>What more of a resource would gain, by its shadow prices.</summary>
internal sealed class CapacityValue(PlanFacts facts)
{
    /// <summary>Capacity is valued for a rise of this share.</summary>
    private const double MoreCapacity = 0.1;

    public IEnumerable<Explanation> Explain() => facts.Network.Resources.Select(Explain).OfType<Explanation>();

    private Explanation? Explain(Resource resource, int index)
    {
        if (facts.Plan.ShadowPrices?[index] is not { } prices)
        {
            return null;
        }

        var periods = facts.Periods(period => prices[period] > Negligible);
        if (periods.Count == 0)
        {
            return null;
        }

        // A share of a holiday's capacity would be nothing, so the usual capacity is the least that is counted.
        var worth = periods.Sum(period =>
            prices[period] * MoreCapacity * Math.Max(resource.Capacity, facts.Schedule.Capacity[index][period])
        );
        var best = periods.MaxBy(period => prices[period].AsRank());
        return new(
            ExplanationKind.Capacity,
            resource.Name,
            worth,
            $"{MoreCapacity.Percent()} more of resource {resource.Name.Quoted()} in "
                + $"{facts.Limits.Spans(periods)} would gain up to "
                + $"{worth.Readable()}. One more unit is worth most in {facts.Tree.Start + best}: "
                + $"{prices[best].Readable()}."
        );
    }
}
