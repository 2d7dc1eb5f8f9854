using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Documents;
using Planwright.Common.Steps;
using Planwright.Common.Storage;
using Planwright.Common.Workflow;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Supply;
using Planwright.Evaluation.Backtesting;

namespace Planwright.Evaluation;

/// <summary>
/// Plans a past situation with the Coordinator's own workflow and the services' own steps, so that a backtest tests the real planner.
/// </summary>
internal sealed class PastPlanners([FromKeyedServices(ServiceName.Evaluation)] Store store, DocumentLibrary library, DirectRuns runs)
{
    /// <summary>Whether the solver keeps its model between the reviews of an episode.</summary>
    public bool KeepsWarm { get; set; } = true;

    public IPastPlanner For(DocumentId<Dataset> dataset, StepContext context, CancellationToken cancellation) =>
        new Session(this, dataset, KeepsWarm ? Guid.NewGuid() : null, context, cancellation);

    private async Task<Run> RunAsync(RunOrder order, Situation situation, CancellationToken cancellation)
    {
        var (id, draft) = library.Prepare(situation);
        await store.SaveAsync([draft], cancellation);
        return await runs.RunAsync(order with { Situation = id }, cancellation);
    }

    private sealed class Session(
        PastPlanners planners, DocumentId<Dataset> dataset, Guid? id, StepContext context, CancellationToken cancellation)
        : IPastPlanner
    {
        public async Task<PastPlan> PlanAsync(Situation situation, IReadOnlyDictionary<string, string> options, bool forecastOnly)
        {
            context.Progress = () => $"planning {situation.Now}";
            var order = new RunOrder(new RunId(Guid.CreateVersion7()), RunCommand.Plan, "", 0, dataset, options, Release.Version)
            {
                Session = id,
                StopsAfterOutlook = forecastOnly,
            };
            var run = await planners.RunAsync(order, situation, cancellation);
            return run is { Failure: null, Outlook: { } outlook }
                ? new PastPlan(await context.ReadAsync(outlook), await context.ReadAsync(run.Plan), run.Remarks)
                : throw new RunFailedException(run.Failure ?? new Failure(FailureKind.ServiceFailed, "The run ended with no outlook.", []));
        }
    }
}
