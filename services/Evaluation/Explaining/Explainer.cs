using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Evaluation.Explaining;

/// <summary>
/// Says what will run short, be late or expire, what capacity is worth, why stock is built early, and what has changed,
/// each with the money at stake.
/// </summary>
/// <param name="ample">Of the plan with ample capacity, if a study has made one.</param>
internal sealed class Explainer(
    Dataset given,
    ScenarioTree tree,
    Plan plan,
    PlanEvaluation evaluation,
    RunOptions options,
    PlanFacts? ample = null
)
{
    private readonly PlanFacts facts = new(options.AppliedTo(given), tree, plan, evaluation, options);

    /// <summary>The evaluation, with its explanations and the main cause of its shortages.</summary>
    public PlanEvaluation Explained(Diagnostics? diagnostics = null)
    {
        var shortages = new Shortages(facts, ample is null ? null : new Shortages(ample));
        var lateOrders = new LateOrders(facts, shortages);
        var buffers = new BufferReasons(facts, shortages);
        diagnostics?.Warnings.AddRange(buffers.MissedServiceLevels());
        var explanations = shortages
            .Explain()
            .Concat(lateOrders.Explain())
            .Concat(new Expiries(facts).Explain())
            .Concat(new CapacityValue(facts).Explain())
            .Concat(new EarlyStock(facts).Explain())
            .Concat(buffers.Explain())
            .Concat(new PlanChanges(facts).Explain())
            .OrderByDescending(explanation => explanation.Money.AsRank());
        return facts.Evaluation with
        {
            Explanations = [.. explanations],
            MainCause = shortages.MainCause(),
            Orders = lateOrders.WithCauses(),
        };
    }
}
