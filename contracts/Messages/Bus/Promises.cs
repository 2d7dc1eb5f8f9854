using System.Text.Json.Serialization;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Messages;

/// <summary>A plan that has passed its check, with all that it was made from but its dataset.</summary>
internal sealed record CheckedPlan(
    [property: JsonPropertyName("outlook")] DocumentId<UncertaintyModel> Uncertainty,
    [property: JsonPropertyName("families")] DocumentId<FamilySet>? Families,
    [property: JsonPropertyName("plan")] DocumentId<Plan> Plan,
    [property: JsonPropertyName("evaluation")] DocumentId<PlanEvaluation> Evaluation,
    [property: JsonPropertyName("options")] RunOptions Options
);

[MessageKind("FindPromise")]
internal sealed record FindPromise(
    [property: JsonPropertyName("step")] StepId Step,
    [property: JsonPropertyName("dataset")] DatasetView Dataset,
    [property: JsonPropertyName("plan")] CheckedPlan Plan,
    [property: JsonPropertyName("enquiry")] Enquiry Enquiry
) : IStepCommand;

[MessageKind("PromiseFound")]
internal sealed record PromiseFound(
    [property: JsonPropertyName("step")] StepId Step,
    [property: JsonPropertyName("answer")] PromiseAnswer Answer,
    [property: JsonPropertyName("remarks")] Diagnostics Diagnostics
) : IStepEnded;
