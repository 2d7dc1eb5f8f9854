using Planwright.Common.Rpc;
using Planwright.Common.Workflow;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Gateway.Access;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Operations;

/// <summary>Measuring what more capacity would gain a plan that has been made.</summary>
internal sealed class CapacityOperations(RpcClients clients, RunOperations runs, Caller caller)
{
    public async Task<RunInfo> MeasureAsync(Guid plan, CancellationToken cancellation)
    {
        var run = await runs.FindAsync(plan, cancellation);
        var study = run.Order with
        {
            Command = RunCommand.Scenarios,
            Purpose = RunPurposes.Capacity,
            Period = null,
            Measures = (run.Order.Command == RunCommand.Plan ? MeasuredPlan.Of(run) : null)
                ?? throw PlanwrightException.Conflict($"Run {plan} is not a plan that has succeeded."),
        };
        return await runs.RepeatAsync(run with { Order = study }, cancellation);
    }

    public Task<IReadOnlyList<RunInfo>> ListStudiesAsync(RunInfo plan, CancellationToken cancellation)
    {
        caller.Require(Role.Viewer, plan.Dataset);
        return clients.AskAsync(new ListCapacityStudies(plan), cancellation);
    }

    /// <summary>A plan, with the explanations of its study if there is one.</summary>
    public async Task<RunResult> WithStudyAsync(RunResult result, CancellationToken cancellation)
    {
        var studies = result is { Plan: { CapacityStudy: null }, Network.Resources.Count: > 0 }
            ? await ListStudiesAsync(result.Run, cancellation)
            : [];
        if (studies.FirstOrDefault(study => study.Status == RunStatus.Succeeded) is not { } done)
        {
            return result;
        }

        var measured = await runs.ReadPlanAsync(done.Id, cancellation);
        return result with { Plan = measured.Plan, Evaluation = measured.Evaluation };
    }
}
