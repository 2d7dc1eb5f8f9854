using System.Text.Json.Serialization;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Requests;

namespace Planwright.Common.Workflow;

/// <summary>A finished plan that a study of capacity starts from, so that the study is of that very plan.</summary>
internal sealed record MeasuredPlan(
    [property: JsonPropertyName("run")] Guid Run,
    [property: JsonPropertyName("uncertainty")] DocumentId<UncertaintyModel> Uncertainty,
    [property: JsonPropertyName("families")] DocumentId<FamilySet>? Families,
    [property: JsonPropertyName("targets")] DocumentId<Targets>? Targets,
    [property: JsonPropertyName("plan")] DocumentId<Plan> Plan,
    [property: JsonPropertyName("large")] PlanSize? Large,
    [property: JsonPropertyName("options")] RunOptions Options
)
{
    /// <returns>Null if the run made no plan.</returns>
    public static MeasuredPlan? Of(Run run) =>
        run is { Status: RunStatus.Succeeded, Uncertainty: { } uncertainty, Plan: { } plan }
            ? new(run.Order.Id.Value, uncertainty, run.Families, run.Targets, plan, run.Large, run.Options)
            : null;

    /// <summary>A new run as it would stand had it made this plan itself.</summary>
    public Run Into(Run study) =>
        study with
        {
            Uncertainty = Uncertainty,
            Families = Families,
            Targets = Targets,
            Plan = Plan,
            Large = Large,
            ResolvedOptions = Options with { MeasureCapacity = true },
        };
}

/// <summary>The studies of a plan's capacity, newest first.</summary>
[Kind("ListCapacityStudies")]
internal sealed record ListCapacityStudies([property: JsonPropertyName("plan")] RunInfo Plan)
    : ICoordinatorRequest<IReadOnlyList<RunInfo>>;
