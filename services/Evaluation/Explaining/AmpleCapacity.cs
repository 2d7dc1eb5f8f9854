using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Evaluation.Measuring;

namespace Planwright.Evaluation.Explaining;

/// <summary>
/// The plan that a study made with ample capacity. What is short even in it is not for want of capacity.
/// </summary>
internal static class AmpleCapacity
{
    /// <returns>Null if the plan has no such study.</returns>
    public static PlanFacts? FactsOf(Dataset dataset, UncertaintyModel uncertainty, Plan plan, RunOptions options)
    {
        if (plan.CapacityStudy?.Ample is not { } ample)
        {
            return null;
        }

        var lifted = CapacityStudy.OptionsOfATrial(options, CapacityStudy.AmpleFactor);
        var evaluation = Evaluator.Evaluate(dataset, uncertainty, ample, lifted, new());
        return new PlanFacts(lifted.AppliedTo(dataset), uncertainty.Tree, ample, evaluation, lifted);
    }
}
