using Planwright.Common.Documents;
using Planwright.Common.Workflow;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Results;

/// <summary>Gathers the documents of a run that has succeeded from the services that made them.</summary>
internal sealed class ResultLoader(DocumentLibrary library, CancellationToken cancellation)
{
    public async Task<RunResult> PlanAsync(Run run)
    {
        // A plan that has not passed its check is never shown.
        var uncertainty = run is { Status: RunStatus.Succeeded, Uncertainty: { } made }
            ? await ReadAsync(made)
            : throw NoResult(run);
        var dataset = await ReadAsync(run.Order.Document);
        var info = run.ToInfo();
        var loop = new List<LoopStep>();
        foreach (var (step, iteration) in info.Iterations.Zip(run.Iterations))
        {
            loop.Add(
                LoopStep.Of(
                    step,
                    await ReadAsync(iteration.Targets),
                    await ReadAsync(iteration.Review),
                    dataset.Network.Points.Count
                )
            );
        }

        return new RunResult(info, run.Options, run.Options.AppliedTo(dataset), uncertainty)
        {
            Families = await ReadAsync(run.Families),
            Targets = await ReadAsync(run.Targets),
            Plan = await ReadAsync(run.Plan),
            Evaluation = await ReadAsync(run.Evaluation),
            Loop = loop,
        };
    }

    public async Task<BacktestOutcome> BacktestAsync(Run run)
    {
        var backtest = run is { Status: RunStatus.Succeeded, Backtest: { } made }
            ? await ReadAsync(made)
            : throw NoResult(run);
        var logs = await backtest
            .Logs.ToAsyncEnumerable()
            .Select(async (log, token) => await library.ReadAsync(log, token))
            .ToListAsync(cancellation);
        return new BacktestOutcome(run.ToInfo(), await ReadAsync(run.Order.Document), backtest, logs);
    }

    private static PlanwrightException NoResult(Run run) =>
        new(
            FailureKind.NoResult,
            run.Status == RunStatus.Succeeded
                ? $"Run {run.Order.Id} is a {run.Order.Command.Spelt()}, which has no such result."
                : $"Run {run.Order.Id} has no results: its status is {run.Status.Spelt()}."
        );

    private Task<T> ReadAsync<T>(DocumentId<T> id)
        where T : class, IDocument => library.ReadAsync(id, cancellation);

    private async Task<T?> ReadAsync<T>(DocumentId<T>? id)
        where T : class, IDocument => id is { } made ? await ReadAsync(made) : null;
}
