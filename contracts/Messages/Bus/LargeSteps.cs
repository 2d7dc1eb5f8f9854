using System.Text.Json.Serialization;
using Planwright.Contracts.Documents;

namespace Planwright.Contracts.Messages;

// A large plan's steps are messages of their own, so that they have their own queues and hold up no small plan.

[MessageKind("SolveLargePlan")]
internal sealed record SolveLargePlan(
    [property: JsonPropertyName("solve")] SolvePlan Solve,
    [property: JsonPropertyName("size")] PlanSize Size
) : IStepCommand
{
    [JsonIgnore]
    public StepId Step => Solve.Step;
}

[MessageKind("EvaluateLargePlan")]
internal sealed record EvaluateLargePlan([property: JsonPropertyName("evaluate")] EvaluatePlan Evaluate) : IStepCommand
{
    [JsonIgnore]
    public StepId Step => Evaluate.Step;
}
