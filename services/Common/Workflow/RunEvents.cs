using System.Text.Json.Serialization;
using Planwright.Contracts.Messages;

namespace Planwright.Common.Workflow;

internal sealed record CancelRequested(string? By = null) : IRunEvent;

/// <summary>
/// The step's service is well, but has said nothing for long. The command or its answer may have been lost.
/// </summary>
[MessageKind("StepOverdue")]
internal sealed record StepOverdue([property: JsonPropertyName("step")] StepId Step) : IStepEvent;
