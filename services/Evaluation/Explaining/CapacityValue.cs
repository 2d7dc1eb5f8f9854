using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using static Planwright.Evaluation.Explaining.PlanFacts;

namespace Planwright.Evaluation.Explaining;

/// <summary>What more of a resource gains, if that has been measured. Otherwise only where it has a price.</summary>
internal sealed class CapacityValue(PlanFacts facts)
{
    public IEnumerable<Explanation> Explain() =>
        facts.Plan.CapacityStudy is { } study
            ? study.Gains.Where(gain => gain.Gain > Negligible).Select(Measured)
            : facts.Network.Resources.Select(Priced).OfType<Explanation>();

    private Explanation Measured(CapacityGain gain)
    {
        var name = gain.Resource is { } resource ? facts.Network.Resources[resource].Name : null;
        return new(
            ExplanationKind.Capacity,
            name ?? "all resources",
            gain.Gain ?? 0,
            $"{CapacityStudy.More.Percent()} more of "
                + $"{(name is null ? "all resources together" : $"resource {name.Quoted()}")} "
                + $"gains {gain.Gain?.Readable()}, as solving again has shown.{gain.Doubt()}"
        )
        {
            Topic = ExplanationTopics.CapacityGain,
        };
    }

    /// <summary>Its money only ranks it. The true gain may be a small part of that, so the text gives no sum.</summary>
    private Explanation? Priced(Resource resource, int index)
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
            prices[period] * CapacityStudy.More * Math.Max(resource.Capacity, facts.Schedule.Capacity[index][period])
        );
        var best = periods.MaxBy(period => prices[period].AsRank());
        return new(
            ExplanationKind.Capacity,
            resource.Name,
            worth,
            $"Resource {resource.Name.Quoted()} holds the plan back in {facts.Limits.Spans(periods)}. "
                + "What much more of it would gain has not been measured. "
                + $"One more unit is worth most in {facts.Tree.Start + best}: {prices[best].Readable()}."
        );
    }
}
